#include "command.hpp"

#include "cubist/base/error.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace cubist::tool {
namespace {

CLI::callback_t passing_each(std::string name, Command::Setter set) {
    return [name = std::move(name), set = std::move(set)](const CLI::results_t& values) {
        try {
            for (const std::string& value : values)
                set(value);
        } catch (const Error& error) {
            const auto& [message, place] = error.diagnostic();
            throw UsageError(
                name + ": " + message +
                (place.column != 0 ? " at character " + std::to_string(place.column) : ""));
        }
        return true;
    };
}

/// Shows an option's value by name, without CLI11's notes on how often it may occur.
class PlainFormatter : public CLI::Formatter {
public:
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_type_size() == 0 || option->get_type_name().empty()
                   ? ""
                   : " " + option->get_type_name();
    }
    std::string make_option_name(const CLI::Option* option, bool positional) const override {
        const std::string name = Formatter::make_option_name(option, positional);
        return name.substr(0, name.find('{')) +
               (name.find('{') != std::string::npos ? "[=MODE]" : "");
    }
};

/// Mends two things that CLI11 would refuse. A point such as -.5,2 is no option; and "--" shields
/// as many arguments as the subcommand takes, so that a script may still append options.
std::vector<std::string> prepared(const CLI::App& tool, std::vector<std::string> arguments) {
    const auto mark = std::find(arguments.begin(), arguments.end(), "--");
    for (auto argument = arguments.begin(); argument != mark; ++argument)
        if (arguments[0] == "curve" && argument->starts_with("-.")) argument->insert(1, "0");
    if (mark == arguments.end()) return arguments;
    for (const CLI::App* command : tool.get_subcommands(
             [&](const CLI::App* each) { return each->check_name(arguments[0]); })) {
        std::ptrdiff_t shielded = 0;
        for (const CLI::Option* option : command->get_options())
            shielded += option->get_positional() ? option->get_items_expected_max() : 0;
        if (shielded > 0 && arguments.end() - mark > shielded + 1)
            std::rotate(mark, mark + shielded + 1, arguments.end());
    }
    return arguments;
}

}  // namespace

Command::Command(const std::string& name, const std::string& description,
                 const std::string& examples)
    : app_(std::make_shared<CLI::App>(description, name)) {
    app_->formatter(std::make_shared<PlainFormatter>());
    app_->footer(examples);
}

Command Command::subcommand(const std::string& name, const std::string& description,
                            const std::string& examples) {
    app_->require_subcommand(1);
    CLI::App* const child =
        app_->add_subcommand(name, description)->footer(examples)->require_subcommand(0, 0);
    return Command({app_, child});
}

void Command::positional(const std::string& name, const std::string& help, Count count,
                         Setter set) {
    CLI::Option* const option = app_->add_option(name, passing_each(name, std::move(set)), help);
    if (count == Count::one_or_more || count == Count::any)
        option->expected(1, -1)->allow_extra_args();
    option->required(count == Count::one || count == Count::one_or_more);
}

void Command::option(const std::string& names, const std::string& value, const std::string& help,
                     Setter set) {
    app_->add_option(names, passing_each(names.substr(names.rfind(',') + 1), std::move(set)), help)
        ->type_name(value)
        ->group(section_)
        ->take_all();
}

void Command::option_with_default(const std::string& name, const std::string& implied,
                                  const std::string& help, Setter set) {
    app_->add_flag(name + "{" + implied + "}", help)
        ->group(section_)
        ->each([pass = passing_each(name, std::move(set))](const std::string& value) {
            pass({value});
        });
}

void Command::flag(const std::string& names, const std::string& help, bool& target) {
    app_->add_flag(names, target, help)->group(section_);
}

void Command::version(const std::string& text) {
    app_->set_version_flag("--version", text, "Print the version and exit");
}

std::function<bool()> Command::watch_section(std::string heading) const {
    return [app = app_.get(), heading = std::move(heading)] {
        return !app->get_options([&](const CLI::Option* option) {
                       return option->get_group() == heading && option->count() != 0;
                   })
                    .empty();
    };
}

void Command::action(std::function<void()> run) {
    app_->callback(std::move(run));
}

void Command::run(int argc, char** argv) {
    try {
        std::vector<std::string> arguments = prepared(*app_, {argv + 1, argv + argc});
        std::reverse(arguments.begin(), arguments.end());
        app_->parse(arguments);
    } catch (const CLI::Success& request) {
        app_->exit(request);
    } catch (const CLI::ParseError& error) {
        // An unknown word is the likelier cause of whatever else is then missing.
        std::vector<std::string> unknown = app_->remaining(true);
        std::erase(unknown, "--");
        throw UsageError(unknown.empty() ? error.what()
                                         : "unexpected argument '" + unknown.front() + "'");
    }
}

}  // namespace cubist::tool
