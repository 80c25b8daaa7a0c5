# Each layer may include only those above it in this list.
add_subdirectory(objects)
add_subdirectory(host)
add_subdirectory(cluster)
add_subdirectory(io)
add_subdirectory(experiment)
add_subdirectory(report)
add_subdirectory(authoring)
add_subdirectory(cli)
