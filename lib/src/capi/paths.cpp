#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

cubist_status cubist_path_read(const char* data, cubist_path** path, cubist_log* log) {
    return produce(path, log,
                   [&](Warnings&) { return Approximation{read_path_data(&given(data))}; });
}

cubist_status cubist_path_normalise(const cubist_path* path, const cubist_options* options,
                                    cubist_path** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        NormaliseOptions own = options_of(options);
        own.fill_rule = given(path).rule_or(own.fill_rule);
        return cubist_path{normalise(path->value.path, own, &warnings), own.fill_rule,
                           path->has_own_rule};
    });
}

double cubist_path_error_bound(const cubist_path* path) {
    return path != nullptr ? path->value.error_bound : 0;
}

cubist_status cubist_path_draw(const cubist_path* path, const cubist_sink* sink, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        CallbackSink callbacks(sink);
        draw(given(path).value.path, callbacks);
    });
}

cubist_status cubist_path_write(const cubist_path* path, cubist_format format,
                                cubist_string** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        const Approximation& value = given(path).value;
        switch (format_of(format)) {
        case Format::path_data: return to_path_data(value.path);
        case Format::json: return to_json(value);
        case Format::svg: return to_svg(artwork_of({&value.path, 1}, path->fill_rule));
        case Format::pdf: return to_compressed_pdf(artwork_of({&value.path, 1}, path->fill_rule));
        case Format::dxf: return to_dxf(artwork_of({&value.path, 1}), &warnings);
        default: return to_eps(artwork_of({&value.path, 1}, path->fill_rule));
        }
    });
}

cubist_status cubist_path_from_points(const uint8_t* verbs, size_t verb_count, const double* points,
                                      size_t point_count, cubist_path** path, cubist_log* log) {
    return produce(path, log, [&](Warnings&) {
        size_t used = 0;
        const auto next = [&] {
            if (used == point_count) throw std::invalid_argument("the verbs need more points");
            const double* const xy = &given(points) + 2 * used++;
            return Point{xy[0], xy[1]};
        };
        PathBuilder out;
        for (size_t i = 0; i < verb_count; ++i) {
            switch ((&given(verbs))[i]) {
            case CUBIST_MOVE: out.move_to(next()); break;
            case CUBIST_LINE: out.line_to(next()); break;
            case CUBIST_QUADRATIC: out.add(Quadratic{out.position(), next(), next()}); break;
            case CUBIST_CUBIC: out.add(Cubic{out.position(), next(), next(), next()}); break;
            case CUBIST_CLOSE: out.close(); break;
            default: throw std::invalid_argument("a verb is not one of the constants");
            }
        }
        if (used != point_count) throw std::invalid_argument("the verbs need fewer points");
        return Approximation{out.finish()};
    });
}

void cubist::capi::trace(const Path& path, const cubist_pen* pen) {
    const cubist_pen c = complete(&given(pen));
    CallbackSink sink(&c.sink);
    if (c.quadratic_to == nullptr) throw std::invalid_argument("a function of the pen is NULL");
    if (path.count(Verb::arc) != 0) throw Error("a pen cannot draw arcs; normalise the path first");
    const Point* p = path.points().data();
    for (const Verb verb : path.verbs()) {
        switch (verb) {
        case Verb::move: sink.move_to(p[0]); break;
        case Verb::line: sink.line_to(p[0]); break;
        case Verb::quadratic: c.quadratic_to(c.sink.data, p[0].x, p[0].y, p[1].x, p[1].y); break;
        case Verb::cubic: sink.cubic_to(p[0], p[1], p[2]); break;
        default: sink.close();
        }
        p += point_count(verb);
    }
}

cubist_status cubist_path_trace(const cubist_path* path, const cubist_pen* pen, cubist_log* log) {
    return guarded(log, [&](Warnings&) { trace(given(path).value.path, pen); });
}

cubist_status cubist_path_combine(const cubist_path* first, int operation,
                                  const cubist_path* second, double tolerance, cubist_path** result,
                                  cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        const auto area_of = [](const cubist_path& path) {
            return Area{path.value.path, path.rule_or(FillRule::nonzero)};
        };
        return combine(area_of(given(first)), constant(operation, Operation::exclusive_or),
                       area_of(given(second)), tolerance);
    });
}

cubist_status cubist_path_bounds(const cubist_path* path, double box[4], cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const Box found = bounds(given(path).value.path);
        if (found.empty()) throw Error("the path is empty");
        std::ranges::copy(std::array{found.min.x, found.min.y, found.max.x, found.max.y},
                          &given(box));
    });
}

double cubist_path_length(const cubist_path* path) {
    return path != nullptr ? length(path->value.path) : 0;
}

double cubist_path_area(const cubist_path* path) {
    return path != nullptr ? signed_area(path->value.path) : 0;
}

cubist_status cubist_path_point_at(const cubist_path* path, double distance, double point[2],
                                   double tangent[2], cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        if (std::isnan(distance)) throw std::invalid_argument("the distance is not a number");
        const PathRuler ruler(given(path).value.path);
        const auto store = [](Point value, double* xy) {
            std::ranges::copy(std::array{value.x, value.y}, xy);
        };
        store(ruler.point_at(distance), &given(point));
        if (tangent != nullptr) store(ruler.tangent_at(distance), tangent);
    });
}

cubist_status cubist_path_distance(const cubist_path* first, const cubist_path* second,
                                   double* lower, double* upper, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const Distance found =
            hausdorff_distance(given(first).value.path, given(second).value.path);
        given(lower) = found.lower;
        given(upper) = found.upper;
    });
}

void cubist_path_destroy(cubist_path* path) {
    delete path;
}
