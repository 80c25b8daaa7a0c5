genielab_add_unit_tests(objects genielab_io ZLIB::ZLIB)
