# The installed tree. Its layout is fixed, because the program finds its files from its own path.

include(CMakePackageConfigHelpers)

# The loadable libraries that a folder and those below it define.
function(genielab_find_libraries variable folder)
  set(found "")
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type STREQUAL "MODULE_LIBRARY")
      list(APPEND found ${target})
    endif()
  endforeach()
  get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(child IN LISTS children)
    genielab_find_libraries(below ${child})
    list(APPEND found ${below})
  endforeach()
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Installs a folder, and links it at the same place in the build tree, which thus works in place.
function(genielab_ship_folder folder destination)
  install(DIRECTORY ${folder}/ DESTINATION ${destination} COMPONENT program)
  cmake_path(GET destination PARENT_PATH parent)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/${destination} SYMBOLIC)
endfunction()

genielab_find_libraries(modules ${PROJECT_SOURCE_DIR}/framework)
genielab_find_libraries(plugins ${PROJECT_SOURCE_DIR}/plugins)

# All that is installed, and so all that a user needs built.
add_custom_target(genielab_product)
add_dependencies(genielab_product genielab genielab_library ${modules} ${plugins})

install(TARGETS genielab DESTINATION bin COMPONENT program)
install(TARGETS genielab_library DESTINATION lib COMPONENT program)
install(TARGETS ${plugins} DESTINATION ${GENIELAB_PLUGIN_DIR} COMPONENT program)
foreach(module IN LISTS modules)
  # MPI is a package of its own, so that the program does not depend on it.
  set(component program)
  if(module MATCHES "mpi$")
    set(component mpi)
  endif()
  install(TARGETS ${module} DESTINATION lib/genielab COMPONENT ${component})
endforeach()

genielab_ship_folder(framework/include/genielab include/genielab)
genielab_ship_folder(framework/authoring/templates share/genielab/templates)
genielab_ship_folder(configs share/genielab/configs)

set(package share/cmake/genielab)
foreach(file genielab-config.cmake genielab-add-plugin.cmake)
  configure_file(${CMAKE_CURRENT_LIST_DIR}/${file} ${package}/${file} COPYONLY)
endforeach()
write_basic_package_version_file(${package}/genielab-config-version.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(DIRECTORY ${PROJECT_BINARY_DIR}/${package}/ DESTINATION ${package} COMPONENT program)

install(DIRECTORY docs DESTINATION share/doc/genielab COMPONENT program)
install(FILES README.md CITATION.cff DESTINATION share/doc/genielab COMPONENT program OPTIONAL)
install(FILES LICENSE DESTINATION share/doc/genielab RENAME copyright COMPONENT program)
