// Tokens are found in windows of 64 bytes, with one bit for each byte. Their numbers are then
// converted four at a time, each from a word of 8 bytes. Neither step branches on single bytes.

#include "syntax/tokens.hpp"

#if defined(__GNUC__) && defined(__x86_64__) && defined(__ELF__) && !defined(CUBIST_PORTABLE)

#include <immintrin.h>

#include <bit>
#include <cstring>

#define CUBIST_AVX2 [[gnu::target("avx2,bmi")]]

namespace cubist {
namespace {

constexpr std::size_t window = 64;
constexpr std::size_t word_size = 8;
constexpr std::size_t words_a_step = 8;

/// One bit for each byte of a window, the first one lowest.
using Places = std::uint64_t;
/// 32 bytes, or four words. As a set of bytes, it has all the bits of each.
using Bytes = __m256i;

CUBIST_AVX2 Bytes load(const void* bytes) {
    return _mm256_loadu_si256(static_cast<const Bytes*>(bytes));
}

CUBIST_AVX2 Bytes equal_to(Bytes bytes, char c) {
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(c));
}

CUBIST_AVX2 Bytes between(Bytes bytes, char first, char last) {
    return _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(static_cast<char>(first - 1))) &
           ~_mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(last));
}

/// Where each kind of character is in a window.
struct Kinds {
    Places digits = 0;
    Places points = 0;
    Places minuses = 0;
    Places commas = 0;
    Places spaces = 0;
    Places letters = 0;  ///< Without the e of an exponent.
};

CUBIST_AVX2 Places places_of(Bytes set, std::size_t offset) {
    return Places{static_cast<std::uint32_t>(_mm256_movemask_epi8(set))} << offset;
}

CUBIST_AVX2 Kinds kinds_in(const char* text) {
    Kinds kinds;
    for (const std::size_t offset : {std::size_t{0}, sizeof(Bytes)}) {
        const Bytes bytes = load(text + offset);
        const Bytes lower = bytes | _mm256_set1_epi8('a' - 'A');
        kinds.digits |= places_of(between(bytes, '0', '9'), offset);
        kinds.points |= places_of(equal_to(bytes, '.'), offset);
        kinds.minuses |= places_of(equal_to(bytes, '-'), offset);
        kinds.commas |= places_of(equal_to(bytes, ','), offset);
        kinds.spaces |= places_of(equal_to(bytes, ' ') | equal_to(bytes, '\n'), offset);
        kinds.letters |= places_of(between(lower, 'a', 'z') & ~equal_to(lower, 'e'), offset);
    }
    return kinds;
}

struct Starts {
    Places places;  ///< Up to the first thing that is not plain.
    bool is_all_plain;
};

/// Of the tokens in a window that starts with one.
constexpr Starts starts_among(const Kinds& kinds) {
    const auto& [digits, points, minuses, commas, spaces, letters] = kinds;
    const Places body = digits | points;
    // The sum carries from a point through the digits after it, as in "1.5.5".
    const Places second_points = (digits + (points << 1)) & points;
    const Places starts = letters | minuses | (body & ~((body | minuses) << 1)) | second_points;

    const Places inner = body & ~starts;
    const Places two_inner = inner & inner >> 1;
    const Places four_inner = two_inner & two_inner >> 2;
    const Places too_long = four_inner & four_inner >> 3;  // A word must hold a number and its end.
    const Places misplaced =
        (commas & ~(digits << 1)) | (minuses & ~body >> 1) | (points & ~digits >> 1);
    const Places faults = too_long | misplaced | ~(body | minuses | commas | spaces | letters);
    return {starts & (faults - 1) & ~faults, faults == 0};
}

/// In each word, the bytes of a set that come before the first byte outside it.
CUBIST_AVX2 Bytes leading(Bytes set) {
    return set & ~_mm256_add_epi64(set, _mm256_set1_epi64x(1));
}

CUBIST_AVX2 Bytes one_byte_later(Bytes words) {
    return _mm256_slli_epi64(words, 8);
}

/// Of the small whole number in each word.
CUBIST_AVX2 __m256d as_doubles(Bytes words) {
    const Bytes low_halves = _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0);
    return _mm256_cvtepi32_pd(
        _mm256_castsi256_si128(_mm256_permutevar8x32_epi32(words, low_halves)));
}

/// In each word, eight digits' values as one number.
CUBIST_AVX2 Bytes joined(Bytes digits) {
    const Bytes twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 | 1 << 8));
    const Bytes fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(100 | 1 << 16));
    return _mm256_add_epi64(_mm256_mul_epu32(fours, _mm256_set1_epi64x(10'000)),
                            _mm256_srli_epi64(fours, 32));
}

/// The plain number at the start of each word. A letter gives zero.
CUBIST_AVX2 __m256d values_of(Bytes words) {
    const Bytes first_byte = _mm256_set1_epi64x(0xFF);
    const Bytes minus = equal_to(words, '-') & first_byte;
    const Bytes any_digit = between(words, '0', '9');
    const Bytes whole = leading(minus | any_digit);
    const Bytes point = equal_to(words, '.') & (one_byte_later(whole) | first_byte);
    const Bytes number = leading(minus | any_digit | point);
    const Bytes digits = words & _mm256_set1_epi8(0x0F) & any_digit & number;

    // The whole part moves into the place of the point. Both operands of the division are exact, so
    // the quotient is correctly rounded.
    const Bytes dividends = joined(one_byte_later(digits & whole) | (digits & ~whole));
    const Bytes whole_sizes = _mm256_sad_epu8(whole & _mm256_set1_epi8(1), Bytes{});
    const Bytes divisors = _mm256_permutevar8x32_epi32(
        _mm256_setr_epi32(10'000'000, 1'000'000, 100'000, 10'000, 1000, 100, 10, 1), whole_sizes);
    const __m256d signs = _mm256_castsi256_pd(_mm256_slli_epi64(minus, 63));
    return _mm256_or_pd(signs, as_doubles(dividends) / as_doubles(divisors));
}

/// One bit for each of four words. Of what can start a token, only letters have bit 6.
CUBIST_AVX2 int letters_among(Bytes words) {
    return _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_slli_epi64(words, 63 - 6)));
}

}  // namespace

CUBIST_AVX2 void Tokens::read_with_avx2(std::string_view data) {
    std::array<std::uint64_t, room> words;  // The first bytes of each token.
    std::size_t size = 0;
    for (std::size_t offset = 0;; offset = starts_[--size]) {  // The last token may go on.
        const std::string_view rest = data.substr(offset);
        const char* text = rest.data();
        std::array<char, window + word_size> padded;
        if (rest.size() < padded.size()) {
            // A letter marks the end, and what follows is not plain.
            padded.fill(0);
            padded[rest.copy(padded.data(), rest.size())] = 'Z';
            text = padded.data();
        }
        const std::size_t before = size;
        const auto [starts, is_all_plain] = starts_among(kinds_in(text));
        for (Places left = starts; left != 0; left &= left - 1, ++size) {
            const auto start = static_cast<std::size_t>(std::countr_zero(left));
            starts_[size] = static_cast<std::uint32_t>(offset + start);
            std::memcpy(&words[size], text + start, word_size);
        }
        if (!is_all_plain || size <= before + 1 || size + window + words_a_step > room) break;
    }
    // The last token counts as a letter, and so does the padding after it.
    std::memset(&words[size == 0 ? 0 : size - 1], 'Z', words_a_step * word_size);
    for (std::size_t i = 0; i < size; i += words_a_step) {
        const Bytes early = load(&words[i]);
        const Bytes late = load(&words[i + words_a_step / 2]);
        _mm256_storeu_pd(&values_[i], values_of(early));
        _mm256_storeu_pd(&values_[i + words_a_step / 2], values_of(late));
        are_numbers_[i / words_a_step] = static_cast<std::uint8_t>(
            ~(letters_among(early) | letters_among(late) << words_a_step / 2));
    }
    size_ = size;
}

void Tokens::read(std::string_view data) {
    data_ = data.data();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) read_with_avx2(data);
}

}  // namespace cubist

#else

void cubist::Tokens::read(std::string_view /*data*/) {}

#endif
