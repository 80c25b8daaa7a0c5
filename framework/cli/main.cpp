#include <fmt/core.h>

#include "host/installation.hpp"

int main() { fmt::print("genielab {}\n", genielab::host::version()); }
