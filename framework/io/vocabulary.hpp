// What readers make, under its short names.
#pragma once

#include "objects/dataset.hpp"

namespace genielab::io {

using objects::Dataset;
using objects::Kind;
using objects::Kinds;
using objects::Labels;
using objects::Objects;

}  // namespace genielab::io
