genielab_add_layer(cluster genielab_host)
target_link_libraries(genielab_cluster PRIVATE hwy::hwy hwy::hwy_contrib ${XXHASH_LIBRARY})
