#include "unit.h"

enum { SECONDS_BEFORE_A_TEST_COUNTS_AS_HUNG = 300 };

int main(int argc, char **argv) {
    Suite *suite = suite_create(argc ? argv[0] : "unit");
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, SECONDS_BEFORE_A_TEST_COUNTS_AS_HUNG);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
