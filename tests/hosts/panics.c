/* A panic is a status, and the library stays usable. It needs a build with debug assertions, and whoever runs it
 * checks that nothing is printed. */
#include "host.h"

void EDGECUT_CALL edgecut_test_inject_panic(uint32_t worker);

static int32_t EDGECUT_CALL panic_inside(const edgecut_progress *progress, void *problem) {
    (void)progress;
    edgecut_test_inject_panic(0);
    REFUSED(edgecut_problem_set_kerf(problem, 1), EDGECUT_INTERNAL_ERROR, "injected");
    return 0;
}

int main(void) {
    edgecut_problem *problem = hard_problem(20);
    edgecut_options *options = options_with_effort(0.002);
    edgecut_plan *before = solved(problem, options), *plan = NULL;
    /* Enough for the search to get to its parallel steps; the panic ends it there. */
    OK(edgecut_options_set_effort(options, 1));
    for (int threads = 1; threads <= 4; threads += 3) {
        OK(edgecut_options_set_threads(options, threads));
        /* On the caller's thread, on the search's own, and on each of its helpers. */
        for (uint32_t worker = 0; worker <= (threads == 1 ? 1 : 3); worker++) {
            edgecut_test_inject_panic(worker);
            REFUSED(edgecut_solve(problem, options, &plan), EDGECUT_INTERNAL_ERROR, "injected");
            CHECK(!plan);
        }
    }
    OK(edgecut_options_set_effort(options, 0.002));
    OK(edgecut_options_set_progress(options, panic_inside, problem));
    plan = solved(problem, options);
    CHECK(fingerprint(plan, SIZE_MAX) == fingerprint(before, SIZE_MAX));
    OK(edgecut_plan_free(plan));
    OK(edgecut_plan_free(before));
    OK(edgecut_options_free(options));
    OK(edgecut_problem_free(problem));
    return 0;
}
