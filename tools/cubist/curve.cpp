#include "cubist/io/input.hpp"
#include "cubist/io/output.hpp"
#include "curve_operations.hpp"
#include "input.hpp"
#include "options.hpp"
#include "subcommands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <sstream>

namespace cubist::tool {
namespace {

using curve::Request;

struct CurveSettings {
    std::vector<std::string> points;
    std::optional<std::filesystem::path> file;
    bool has_tangents = false;
    Request request;
    Destination destination;
};

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// "x,y" or "x,y,z", then perhaps "@weight". With weight 0 the point is a direction.
void add_point(Request& request, std::string_view text) {
    const std::size_t mark = text.find('@');
    const std::vector<std::string_view> parts = comma_list(text.substr(0, mark));
    if (parts.size() != 2 && parts.size() != 3)
        throw Error(in_quotes(text) + " is not a point such as 1,2 or 1,2,3");
    if (!request.points.empty() && request.in_space != (parts.size() == 3))
        throw Error(in_quotes(text) +
                    " has another number of coordinates than the points before it");
    request.in_space = parts.size() == 3;
    const Point3 point{finite_number(parts[0]), finite_number(parts[1]),
                       request.in_space ? finite_number(parts[2]) : 0};
    const double weight =
        mark == std::string_view::npos ? 1 : finite_number(trimmed(text.substr(mark + 1)));
    if (!(norm(point) * std::max(1.0, std::abs(weight)) + std::abs(weight) <= Limits{}.coordinate))
        throw Error(
            fmt::format("{} is beyond the limit of {:g}", in_quotes(text), Limits{}.coordinate));
    request.rational |= mark != std::string_view::npos;
    request.points.push_back(weight == 0 ? at_infinity(point) : weighted(point, weight));
}

/// One point a line, its numbers parted by commas, semicolons or spaces. "# " starts a comment, and
/// the first line may name the columns x, y and z.
void add_line(Request& request, std::string line) {
    line.erase(std::min(line.size(), (line + ' ').find("# ")));
    if (line.find(';') != std::string::npos && line.find(',') != std::string::npos)
        throw Error("numbers need a decimal point, not a comma");
    std::erase(line, '"');
    std::ranges::replace(line, ';', ',');
    if (line.find_first_not_of(", \t") == std::string::npos) return;
    if (request.points.empty() &&
        lower_case(line).find_first_not_of("xyz, \t") == std::string::npos)
        return;
    add_point(request, trimmed(line));
}

void add_file(Request& request, const std::filesystem::path& file) {
    LineReader reader([&](std::string& bytes) {
        bytes = read_input(file, std::numeric_limits<std::size_t>::max());
        return false;
    });
    std::istringstream lines(reader.next().value_or(Lines{}).text);
    std::size_t number = 1;
    for (std::string line; std::getline(lines, line); ++number) {
        try {
            add_line(request, line);
        } catch (const Error& error) {
            throw Error(error.diagnostic().message, {input_name(file), number});
        }
    }
}

Point plane_point(std::string_view text) {
    const std::vector<std::string_view> parts = comma_list(text);
    if (parts.size() != 2) throw Error(in_quotes(text) + " is not a vector such as 1,0");
    return {finite_number(parts[0]), finite_number(parts[1])};
}

using Operation = void (*)(const Request&, CurveReport&);

void run(CurveSettings& settings, Operation operation) {
    Request& request = settings.request;
    if (settings.has_tangents != (request.spline.ends == SplineEnds::clamped))
        throw UsageError("--ends clamped goes together with --start-tangent and --end-tangent");
    const Format format = settings.destination.file_format();
    request.draws = format == Format::svg;
    request.output = for_format(request.output, format);
    for (const std::string& point : settings.points)
        add_point(request, point);
    if (settings.file) add_file(request, *settings.file);
    CurveReport report;
    operation(request, report);
    write_file(settings.destination.path, report.written(format));
}

/// Declares the operations. They share their settings, since only one runs.
class Operations {
public:
    explicit Operations(Command parent) : parent_(std::move(parent)) {}

    void declare() {
        with_parameters(add("evaluate", curve::evaluate,
                            "Point, tangent, curvature and de Casteljau's polygons",
                            "--at 0.4 0,0 1,2 3,2 4,0"));
        with_count(with_parameters(add("derive", curve::derive,
                                       "A derivative, as a curve or at parameters",
                                       "--order 2 0,0 1,2 3,2 4,0")),
                   "--order", "Which derivative; 1 by default");
        with_count(add("elevate", curve::elevate, "The same curve of a higher degree",
                       "--by 2 0,0 1,2 2,0"),
                   "--by", "Degrees; 1 by default");
        with_count(add("lower", curve::lower, "A near curve of a lower degree, with a bound",
                       "0,0 1,2 3,2 4,0"),
                   "--by", "Degrees; 1 by default");
        with_parameters(add("split", curve::split, "The pieces between parameters",
                            "--at 0.25,0.5 0,0 1,2 3,2 4,0"));
        with_path(add("cubics", curve::cubics, "Any curve as a path of cubics",
                      "--tolerance 0.001 0,0 1,2 2,-2@3 3,2 4,0"));
        add("measure", curve::measure, "Length, area, bounds, extrema, inflections, cusps and loop",
            "0,0 3,2 -1,2 2,0");
        declare_conic_and_circle();
        with_path(add("hermite", curve::hermite, "A cubic from start, tangent, end, tangent",
                      "0,0 3,3 4,0 3,-3"))
            .flag("--inverse", "From a cubic's four points to that form", request().inverse);
        declare_spline();
    }

private:
    Request& request() { return settings_->request; }

    Command add(const std::string& name, Operation operation, const std::string& description,
                const std::string& example) {
        Command command = parent_.subcommand(
            name, description, fmt::format("Example:\n  cubist curve {} {}", name, example));
        CurveSettings& settings = *settings_;
        if (operation != curve::circle) {
            command.positional(
                "POINT", "x,y or x,y,z; @weight makes it rational, and @0 a direction",
                Command::Count::any,
                [&settings](const std::string& point) { settings.points.push_back(point); });
            command.option("--file", "FILE", "More points, one a line; - is standard input",
                           [&settings](const std::string& file) { settings.file = file; });
        }
        add_output_options(command, settings.destination,
                           {Format::text, Format::json, Format::svg});
        command.section("Options");
        command.action([kept = settings_, operation] { run(*kept, operation); });
        return command;
    }

    Command with_parameters(Command command) {
        command.option("--at", "T", "The parameter; 0.5 by default",
                       [&at = request().at](const std::string& list) {
                           for (const std::string_view t : comma_list(list))
                               at.push_back(finite_number(t));
                       });
        return command;
    }

    void with_count(Command command, const std::string& name, const std::string& help) {
        command.option(name, "N", help, [&count = request().count](const std::string& value) {
            count = whole_number(value, 1, 200);
        });
    }

    Command with_path(Command command) {
        command.option("--tolerance", "T", "For the path; by default its size/4000",
                       [&asked = request()](const std::string& value) {
                           set_tolerance(value, asked.tolerance, asked.output.relative_tolerance);
                       });
        command.option("--precision", "N", "Decimals of the path",
                       [&output = request().output](const std::string& value) {
                           output.precision = static_cast<int>(whole_number(value, 0, 22));
                       });
        return command;
    }

    void declare_conic_and_circle() {
        Request& asked = request();
        with_path(add("conic", curve::conic,
                      "A conic from start, apex and end; a half circle from two points",
                      "--weight 2 0,0 1,2 2,0"))
            .option("--weight", "W", "Below 1 an ellipse, 1 a parabola, above 1 a hyperbola",
                    [&asked](const std::string& value) { asked.weight = finite_number(value); });
        Command circle =
            add("circle", curve::circle, "One cubic for an arc of the unit circle, and its error",
                "--angle 90 --arc-fit minimax");
        circle.option("--angle", "DEGREES", "90 by default", [&asked](const std::string& value) {
            asked.degrees = positive_number(value);
        });
        circle.option("--arc-fit", "FIT", "midpoint (the default), balanced, minimax",
                      [&asked](const std::string& name) { asked.fit = arc_fit_named(name); });
    }

    void declare_spline() {
        CurveSettings& settings = *settings_;
        SplineOptions& spline = request().spline;
        Command command = with_path(add("spline", curve::spline, "The C2 spline through points",
                                        "--ends natural --format json 0,0 1,2 3,3"));
        command.option("--ends", "ENDS", "natural (the default), clamped, not-a-knot, closed",
                       [&spline](const std::string& name) {
                           spline.ends =
                               one_of<SplineEnds>(name, {{"natural", SplineEnds::natural},
                                                         {"clamped", SplineEnds::clamped},
                                                         {"not-a-knot", SplineEnds::not_a_knot},
                                                         {"closed", SplineEnds::closed}});
                       });
        command.option("--parameters", "KIND", "uniform (the default), chord-length",
                       [&spline](const std::string& name) {
                           spline.knots = one_of<SplineKnots>(
                               name, {{"uniform", SplineKnots::uniform},
                                      {"chord-length", SplineKnots::chord_length}});
                       });
        for (Point* const tangent : {&spline.start_tangent, &spline.end_tangent}) {
            command.option(tangent == &spline.start_tangent ? "--start-tangent" : "--end-tangent",
                           "X,Y", "For clamped ends; 0,0 by default",
                           [&settings, tangent](const std::string& value) {
                               *tangent = plane_point(value);
                               settings.has_tangents = true;
                           });
        }
    }

    Command parent_;
    std::shared_ptr<CurveSettings> settings_ = std::make_shared<CurveSettings>();
};

}  // namespace

void add_curve(Command& tool, Console& /*console*/) {
    Operations(tool.subcommand("curve", "The mathematics of one curve or spline", R"(Examples:
  cubist curve evaluate --at 0.4 0,0 1,2 3,2 4,0 -o construction.svg
  cubist curve circle --angle 90 --arc-fit minimax
  cubist curve spline --ends natural --format json 0,0 1,2 3,3)"))
        .declare();
}

}  // namespace cubist::tool
