#include "command.hpp"

#include "cubist/base/error.hpp"
#include "cubist/base/spelling.hpp"
#include "words.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <filesystem>
#include <iostream>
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

bool lacks_its_text(const CLI::App& tool, const std::vector<std::string>& arguments) {
    const auto names_file = [](const std::string& each) { return each.starts_with("--text-file"); };
    if (arguments[0] != "text" || std::ranges::any_of(arguments, names_file)) return false;
    const std::vector<std::string> settled =
        with_mark_settled(*tool.get_subcommand("text"), arguments);
    constexpr int mark_font_and_text = 3;
    return settled.end() - std::ranges::find(settled, "--") < mark_font_and_text;
}

bool is_subcommand(const CLI::App& tool, const std::string& name) {
    return !tool.get_subcommands([&](const CLI::App* each) { return each->get_name() == name; })
                .empty();
}

std::vector<std::string> prepared(const CLI::App& tool, std::vector<std::string> arguments) {
    if (arguments[0] == "help") {
        arguments.erase(arguments.begin());
        if (!arguments.empty() && !arguments[0].starts_with('-') &&
            !is_subcommand(tool, arguments[0]))
            return arguments;
        arguments.emplace_back("--help");
    }
    if (arguments[0] == "version") arguments[0] = "--version";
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

/// What to say of an argument that was left over.
std::string complaint_about(const std::string& argument, const CLI::App& tool) {
    const CLI::App* command = &tool;
    while (!command->get_subcommands().empty())
        command = command->get_subcommands().front();
    std::vector<std::string> words;
    if (argument.starts_with('-')) {
        for (const CLI::Option* option : command->get_options())
            for (const std::string& name : option->get_lnames())
                words.push_back("--" + name);
    } else {
        for (const CLI::App* each : command->get_subcommands({}))
            words.push_back(each->get_name());
    }
    const bool may_be_output = argument.find('.') != std::string::npos &&
                               !argument.starts_with('-') &&
                               command->get_option_no_throw("-o") != nullptr;
    if (may_be_output)
        return "unexpected argument " + in_quotes(argument) + "; to write to it, put -o before it";
    return (argument.starts_with('-') && command != &tool ? command->get_name() + " has no option "
                                                          : "unexpected argument ") +
           in_quotes(argument) + suggestion(argument.substr(0, argument.find('=')), words);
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
    return {{app_, child}, modes_};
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

void Command::option_with_default(const std::string& name, const std::vector<std::string>& modes,
                                  const std::string& help, Setter set) {
    for (const std::string& mode : modes)
        modes_->emplace(name, mode);
    app_->add_flag(name + "{" + modes.front() + "}", help)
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

std::function<std::vector<std::string>()> Command::watch_options() const {
    return [app = app_.get()] {
        std::vector<std::string> names;
        for (const CLI::Option* option : app->get_options())
            if (option->count() != 0 && option->nonpositional())
                names.push_back(option->get_name());
        return names;
    };
}

void Command::action(std::function<void()> run) {
    app_->callback(std::move(run));
}

/// Makes `--simplify fewest` one argument, unless "fewest" is a file or the text to set.
std::vector<std::string> Command::with_modes_attached(std::vector<std::string> arguments) const {
    for (std::size_t i = 0; i + 1 < arguments.size() && arguments[i] != "--"; ++i) {
        std::error_code ignored;
        std::vector<std::string> modes;
        for (const auto& [option, mode] : *modes_)
            if (option == arguments[i]) modes.push_back(mode);
        const bool is_mode = std::ranges::count(modes, lower_case(arguments[i + 1])) != 0;
        const bool is_slip = arguments[0] != "text" && !arguments[i + 1].starts_with('-') &&
                             !suggestion(arguments[i + 1], modes).empty();
        if (!(is_mode || is_slip) || std::filesystem::exists(arguments[i + 1], ignored)) continue;
        std::vector<std::string> joined = arguments;
        joined[i] += "=" + joined[i + 1];
        joined.erase(joined.begin() + static_cast<std::ptrdiff_t>(i) + 1);
        if (!lacks_its_text(*app_, joined)) arguments = std::move(joined);
    }
    return arguments;
}

void Command::run(int argc, char** argv) {
    if (argc < 2) {
        std::cout << app_->help() << std::flush;
        throw UsageError("name a subcommand");
    }
    try {
        std::vector<std::string> arguments =
            prepared(*app_, with_modes_attached({argv + 1, argv + argc}));
        std::reverse(arguments.begin(), arguments.end());
        app_->parse(arguments);
    } catch (const CLI::Success& request) {
        app_->exit(request);
    } catch (const CLI::ParseError& error) {
        // An unknown word is the likelier cause of whatever else is then missing.
        std::vector<std::string> unknown = app_->remaining(true);
        std::erase(unknown, "--");
        throw UsageError(unknown.empty() ? error.what() : complaint_about(unknown.front(), *app_));
    }
}

}  // namespace cubist::tool
