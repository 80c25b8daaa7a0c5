genielab_add_unit_tests(library genielab::genielab)
