#pragma once

#include "font/read/bytes.hpp"
#include "font/read/postscript/operators.hpp"

#include <array>
#include <span>

namespace cubist {

/// The operands of a Type 2 charstring, and the operators that only compute with them.
class Type2Stack {
public:
    [[nodiscard]] std::span<const double> operands() const { return {values_.data(), size_}; }
    void clear() { size_ = 0; }

    void push(double value) {
        if (size_ == values_.size()) throw Damage("its charstring has too many operands");
        values_[size_++] = value;
    }
    double pop() {
        require(1);
        return values_[--size_];
    }
    int pop_integer();

    /// CFF2's `blend`: adds to some values their deltas, each times its region's scalar.
    void blend(std::span<const double> scalars);
    /// Runs an arithmetic, logical or storage operator. Throws for any other.
    void compute(Type2 name);

private:
    static constexpr std::size_t capacity = 513;  // CFF2's. Real fonts exceed the 48 of CFF.

    void require(std::size_t count) const {
        if (count > size_) throw Damage("its charstring has too few operands");
    }
    void roll();
    double& pop_variable();

    std::array<double, capacity> values_;  // Those beyond `size_` are never read.
    std::size_t size_ = 0;
    std::array<double, 32> variables_{};
};

}  // namespace cubist
