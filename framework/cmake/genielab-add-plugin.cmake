# genielab_add_plugin(<name> <source>...)
#
# Adds the target <name>, which builds <name>.so with only the entry symbol visible. It is
# optimised unless a build type says otherwise, and gives the same bits on every processor.
function(genielab_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE genielab::plugin -lm)
  target_compile_options(${name} PRIVATE
    "$<$<COMPILE_LANGUAGE:C,CXX>:-ffp-contract=off;$<$<CONFIG:>:-O2>>")
  target_link_options(${name} PRIVATE LINKER:-z,defs)
  set_target_properties(${name} PROPERTIES
    PREFIX ""
    C_VISIBILITY_PRESET hidden
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
endfunction()
