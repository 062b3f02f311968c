#include "base/text.hpp"
#include "cubist/icons/icons.hpp"
#include "cubist/io/input.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace cubist {
namespace {

using Json = nlohmann::json;

/// Throws for a name that comes twice, of which the parser would keep the last.
Json parse_flat_object(const std::string& text, const std::string& file) {
    std::set<std::string> names;
    const auto check = [&](int depth, Json::parse_event_t event, const Json& value) {
        if (depth > 1) throw Error("it must give each name one number", {file});
        if (event == Json::parse_event_t::key && !names.insert(value.get<std::string>()).second)
            throw Error(concat(quote(value.get<std::string>()), " is there twice"), {file});
        return true;
    };
    try {
        return Json::parse(text, check);
    } catch (const Json::exception& error) {
        const std::string_view message = error.what();
        throw Error(concat("it is not JSON:", message.substr(message.find(']') + 1)), {file});
    }
}

}  // namespace

Codepoints read_codepoints(std::string json, const std::string& name) {
    const Json object = parse_flat_object(decode_text(std::move(json), name), name);
    if (!object.is_object())
        throw Error(R"(it is not an object such as {"arrow-left": 57344})", {name});
    Codepoints codepoints;
    for (const auto& [icon, code] : object.items()) {
        if (!code.is_number_unsigned() || code.get<std::uint64_t>() > U'\U0010FFFF')
            throw Error(concat(quote(icon), " needs a code point as a whole number, such as 57344"),
                        {name});
        codepoints[icon] = code.get<std::uint32_t>();
    }
    return codepoints;
}

Codepoints open_codepoints(const std::filesystem::path& file) {
    std::error_code ignored;
    if (status(file, ignored).type() == std::filesystem::file_type::not_found) return {};
    return read_codepoints(read_bytes(file, Limits{}.document_bytes), file.string());
}

std::string to_json(const Codepoints& codepoints) {
    Json object = Json::object();
    for (const auto& [name, code] : codepoints)
        object[name] = static_cast<std::uint32_t>(code);
    return object.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace cubist
