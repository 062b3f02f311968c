#include "font/read/postscript/type2_stack.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

double truth(bool holds) {
    return holds ? 1 : 0;
}

/// The format computes in 16.16.
double checked(double result) {
    if (!(std::abs(result) <= 32'768)) throw Damage("its charstring computes a number too large");
    return result;
}

double combined(Type2 name, double a, double b) {
    switch (name) {
    case Type2::and_: return truth(a != 0 && b != 0);
    case Type2::or_: return truth(a != 0 || b != 0);
    case Type2::eq: return truth(a == b);
    case Type2::add: return a + b;
    case Type2::sub: return a - b;
    case Type2::mul: return a * b;
    default:
        if (b == 0) throw Damage("its charstring divides by zero");
        return a / b;
    }
}

}  // namespace

int Type2Stack::pop_integer() {
    return static_cast<int>(checked(pop()));
}

void Type2Stack::blend(std::span<const double> scalars) {
    const auto count = static_cast<std::size_t>(std::max(0, pop_integer()));
    require(count * (scalars.size() + 1));
    size_ -= count * scalars.size();
    const double* delta = values_.data() + size_;
    for (double& value : std::span(values_).subspan(size_ - count, count))
        for (const double scalar : scalars)
            value += scalar * *delta++;
}

void Type2Stack::compute(Type2 name) {
    switch (name) {
    case Type2::and_:
    case Type2::or_:
    case Type2::eq:
    case Type2::add:
    case Type2::sub:
    case Type2::mul:
    case Type2::div: {
        const double second = pop();
        return push(checked(combined(name, pop(), second)));
    }
    case Type2::not_: return push(truth(pop() == 0));
    case Type2::abs: return push(std::abs(pop()));
    case Type2::neg: return push(-pop());
    case Type2::sqrt: return push(checked(std::sqrt(pop())));
    case Type2::drop: pop(); return;
    case Type2::dup: require(1); return push(values_[size_ - 1]);
    case Type2::exch: require(2); return std::swap(values_[size_ - 1], values_[size_ - 2]);
    case Type2::index: {
        const auto depth = static_cast<std::size_t>(std::max(0, pop_integer()));
        require(depth + 1);
        return push(values_[size_ - 1 - depth]);
    }
    case Type2::roll: return roll();
    case Type2::put: {
        double& variable = pop_variable();
        variable = pop();
        return;
    }
    case Type2::get: return push(pop_variable());
    case Type2::ifelse: {
        require(4);
        size_ -= 4;
        const double* const taken = &values_[size_];
        return push(taken[2] <= taken[3] ? taken[0] : taken[1]);
    }
    case Type2::random: throw Error("the glyph is drawn at random, so it has no one outline");
    default: throw Damage("its charstring has an unknown operator");
    }
}

void Type2Stack::roll() {
    const int shift = pop_integer();
    const int count = pop_integer();
    if (count <= 0) return;
    require(static_cast<std::size_t>(count));
    double* const top = values_.data() + size_;
    std::rotate(top - count, top - (shift % count + count) % count, top);
}

double& Type2Stack::pop_variable() {
    const auto number = static_cast<std::size_t>(pop_integer());
    if (number >= variables_.size()) throw Damage("its charstring uses a missing variable");
    return variables_[number];
}

}  // namespace cubist
