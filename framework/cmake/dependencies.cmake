# The libraries, each with the least version that it needs or that has been tried, which
# docs/install.md lists too.

macro(genielab_note_missing debian_package library version)
  list(APPEND genielab_missing ${library})
  string(APPEND genielab_lacking "\n  ${library} ${version} or later (${debian_package})")
endmacro()

# The rest go to find_package.
macro(genielab_find debian_package library version)
  find_package(${library} ${version} QUIET ${ARGN})
  if(NOT ${library}_FOUND)
    genielab_note_missing(${debian_package} ${library} ${version})
  endif()
endmacro()

# Those of the engine. It lists what is missing in `genielab_missing`.
macro(genielab_find_engine_libraries)
  set(genielab_missing "")
  set(genielab_lacking "")
  find_package(Threads REQUIRED)
  genielab_find(libboost-dev Boost 1.74 CONFIG)
  genielab_find(libfmt-dev fmt 9.1)
  genielab_find(libhwy-dev hwy 1.0.3)
  genielab_find_xxhash()
  # Asked for a version, this package would refuse all later major ones.
  find_package(FastFloat QUIET)
  if(NOT FastFloat_VERSION VERSION_GREATER_EQUAL 3.9)
    genielab_note_missing(libfast-float-dev FastFloat 3.9)
  endif()
endmacro()

# It has no CMake package. Before 0.8, XXH3 gave other hashes, and so other ranks.
macro(genielab_find_xxhash)
  find_library(XXHASH_LIBRARY xxhash)
  find_path(XXHASH_INCLUDE_DIR xxhash.h)
  set(genielab_xxhash_is_too_old ON)
  if(XXHASH_LIBRARY AND XXHASH_INCLUDE_DIR)
    file(STRINGS ${XXHASH_INCLUDE_DIR}/xxhash.h genielab_xxhash_is_too_old
         REGEX "define XXH_VERSION_MINOR +[0-7]$")
  endif()
  if(genielab_xxhash_is_too_old)
    genielab_note_missing(libxxhash-dev xxHash 0.8)
  elseif(NOT TARGET genielab_xxhash)
    add_library(genielab_xxhash INTERFACE IMPORTED)
    target_link_libraries(genielab_xxhash INTERFACE ${XXHASH_LIBRARY})
    target_include_directories(genielab_xxhash INTERFACE ${XXHASH_INCLUDE_DIR})
  endif()
endmacro()

# Those of the whole product. If any is missing, it names them all.
macro(genielab_require_libraries)
  genielab_find_engine_libraries()
  genielab_find(libcli11-dev CLI11 2.1)
  genielab_find(libcurl4-openssl-dev CURL 7.61)
  genielab_find(libssl-dev OpenSSL 1.1.1 COMPONENTS Crypto)
  genielab_find(nlohmann-json3-dev nlohmann_json 3.10)
  genielab_find(zlib1g-dev ZLIB 1.2.11)
  if(GENIELAB_PYTHON_MODULE)
    genielab_find(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
  endif()
  if(genielab_missing)
    message(FATAL_ERROR
      "genielab needs the development files of these libraries, which are missing or too old. "
      "In brackets is the Debian package.${genielab_lacking}\n"
      "Where the system's are too old, as on Ubuntu 22.04, use a wheel; see docs/install.md.")
  endif()
endmacro()
