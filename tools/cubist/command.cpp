#include "command.hpp"

#include "cubist/base/error.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <span>
#include <utility>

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

/// A subcommand's arguments as its options, then "--", then all positional ones: the only order in
/// which CLI11 honours the mark. It shields as many as are still wanted, so that a script may
/// append options.
std::vector<std::string> with_mark_settled(const CLI::App& command,
                                           std::span<const std::string> given) {
    std::size_t wanted = 0;
    for (const CLI::Option* option : command.get_options())
        if (option->get_positional())
            wanted += static_cast<std::size_t>(option->get_items_expected_max());
    std::vector<std::string> options{given.front()};
    std::vector<std::string> positional;
    bool marked = false;
    bool is_value = false;
    for (const std::string& word : given.subspan(1)) {
        if (std::exchange(is_value, false)) {
            options.push_back(word);
        } else if (word == "--" && !marked) {
            marked = true;
        } else if ((marked && positional.size() < wanted) || word.size() < 2 || word[0] != '-') {
            positional.push_back(word);
        } else {
            const CLI::Option* const option = command.get_option_no_throw(word);
            is_value = option != nullptr && option->get_items_expected_max() > 0;
            options.push_back(word);
        }
    }
    if (!positional.empty()) options.emplace_back("--");
    options.insert(options.end(), positional.begin(), positional.end());
    return options;
}

std::vector<std::string> prepared(const CLI::App& tool, std::vector<std::string> arguments) {
    if (arguments.empty()) return arguments;
    if (arguments[0] == "curve") {  // A point such as -.5,2 is no option.
        for (std::string& argument : arguments)
            if (argument.starts_with("-.")) argument.insert(1, "0");
        return arguments;
    }
    const std::vector<const CLI::App*> named =
        tool.get_subcommands([&](const CLI::App* each) { return each->check_name(arguments[0]); });
    const bool marked = std::ranges::count(arguments, "--") != 0;
    return marked && !named.empty() ? with_mark_settled(*named[0], arguments) : arguments;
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
