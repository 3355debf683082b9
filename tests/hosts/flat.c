/* glibc only: the heap in use does not grow over many small solves, with a failing call in each. */
#include <malloc.h>
#include "host.h"

enum { SOLVES = 100000, WARM_UP = 1000, SLACK = 64 << 10 };

static size_t in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

int main(void) {
    edgecut_options *options = options_with_effort(1e-6);
    size_t settled = 0;
    OK(edgecut_options_set_threads(options, 1));
    for (int i = 0; i < SOLVES; i++) {
        edgecut_problem *problem = problem_from(SMALL_JOB);
        edgecut_placed_piece piece = EDGECUT_PLACED_PIECE_INIT;
        edgecut_plan *plan = solved(problem, i % 100 ? options : NULL);
        OK(edgecut_plan_piece(plan, 0, 3, &piece));
        CHECK(edgecut_plan_piece(plan, 0, 4, &piece) == EDGECUT_OUT_OF_RANGE);
        OK(edgecut_problem_free(problem));
        OK(edgecut_plan_free(plan));
        if (i == WARM_UP) settled = in_use();
    }
    /* Less than a byte for each solve. */
    CHECK(in_use() < settled + SLACK);
    OK(edgecut_options_free(options));
    return 0;
}
