#pragma once

#include <functional>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace cubist::tool {

/// The command line makes no sense: exit status 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Declares a command's arguments. It keeps CLI11, which is slow to compile, in one source file.
class Command {
public:
    /// Receives an argument. What it throws is reported as bad usage of that argument.
    using Setter = std::function<void(const std::string&)>;
    enum class Count { one, optional, one_or_more, any };

    Command(const std::string& name, const std::string& description, const std::string& examples);

    Command subcommand(const std::string& name, const std::string& description,
                       const std::string& examples);
    /// The heading in the help for the options that follow.
    void section(std::string heading) { section_ = std::move(heading); }

    void positional(const std::string& name, const std::string& help, Count count, Setter set);
    /// It may be repeated, and each value is passed on in turn.
    void option(const std::string& names, const std::string& value, const std::string& help,
                Setter set);
    /// `--name` alone stands for the first of its modes.
    void option_with_default(const std::string& name, const std::vector<std::string>& modes,
                             const std::string& help, Setter set);
    void flag(const std::string& names, const std::string& help, bool& target);
    void version(const std::string& text);
    /// A function that tells, once the arguments are read, whether any of a section was given.
    [[nodiscard]] std::function<bool()> watch_section(std::string heading) const;
    /// The same for the long names of all options that were given.
    [[nodiscard]] std::function<std::vector<std::string>()> watch_options() const;
    /// What to do once all arguments have been accepted.
    void action(std::function<void()> run);

    /// Prints help, or runs the chosen subcommand's action. Throws `UsageError`.
    void run(int argc, char** argv);

private:
    using Modes = std::set<std::pair<std::string, std::string>>;  // Each after its option.

    Command(std::shared_ptr<CLI::App> app, std::shared_ptr<Modes> modes)
        : app_(std::move(app)), modes_(std::move(modes)) {}

    [[nodiscard]] std::vector<std::string>
    with_modes_attached(std::vector<std::string> arguments) const;

    std::shared_ptr<CLI::App> app_;
    std::shared_ptr<Modes> modes_ = std::make_shared<Modes>();
    std::string section_ = "Options";
};

}  // namespace cubist::tool
