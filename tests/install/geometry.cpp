#include <cubist/geometry.hpp>

int main() {
    const cubist::Path path = cubist::normalise(cubist::read_path_data("M0 0q3 3 6 0")).path;
    return cubist::to_path_data(path) == "M0 0C2 2 4 2 6 0" ? 0 : 1;
}
