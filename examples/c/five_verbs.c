#include <stdio.h>
#include "edgecut.h"

int main(void) {
    edgecut_problem *problem;  edgecut_plan *plan;  edgecut_cut cut = EDGECUT_CUT_INIT;
    edgecut_problem_new(&problem);
    edgecut_problem_add_stock(problem, "oak", 2800, 2070, EDGECUT_UNLIMITED, NULL);
    edgecut_problem_add_piece(problem, "side", 720, 560, 8, NULL);     /* last: out index, for setters */
    edgecut_solve(problem, NULL /* default options */, &plan);
    for (size_t i = 0; edgecut_plan_cut(plan, 0, i, &cut) == EDGECUT_OK; i++) {
        const char *way = cut.direction == EDGECUT_DIRECTION_VERTICAL ? "up" : "right";
        printf("stage %d: from (%g, %g), %g %s\n", (int)cut.stage, cut.x, cut.y, cut.length, way);
    }
    edgecut_plan_free(plan);  edgecut_problem_free(problem);
    return 0;
}
