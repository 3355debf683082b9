/* A pane breaks after the first plate is cut: keep that plate, and plan the rest with one more pane. */
#include <stdio.h>
#include <stdlib.h>
#include "edgecut.h"

static void check(edgecut_status status) {
    if (status == EDGECUT_OK) return;
    fprintf(stderr, "edgecut: %s\n", edgecut_last_error());
    exit(1);
}

static void show(const char *title, const edgecut_plan *plan) {
    edgecut_summary summary = EDGECUT_SUMMARY_INIT;
    check(edgecut_plan_summary(plan, &summary));
    printf("%s: %ld panes on %ld plates\n", title, (long)summary.pieces, (long)summary.sheets);
}

int main(void) {
    edgecut_problem *problem;
    edgecut_options *options;
    edgecut_plan *plan, *new_plan;
    edgecut_placed_piece broken = EDGECUT_PLACED_PIECE_INIT;
    edgecut_piece ordered = EDGECUT_PIECE_INIT;

    check(edgecut_problem_new(&problem));
    check(edgecut_problem_set_max_stages(problem, 3));
    check(edgecut_problem_set_min_waste(problem, 20));
    check(edgecut_problem_add_stock(problem, "float 4", 6000, 3210, EDGECUT_UNLIMITED, NULL));
    check(edgecut_problem_add_piece(problem, "door", 2100, 900, 10, NULL));
    check(edgecut_problem_add_piece(problem, "window", 1400, 1200, 14, NULL));
    check(edgecut_solve(problem, NULL, &plan));
    show("planned", plan);

    /* The problem stays the whole job, so the broken pane counts as made and one more is ordered. */
    check(edgecut_plan_piece(plan, 0, 0, &broken));
    check(edgecut_problem_piece(problem, broken.piece_index, &ordered));
    check(edgecut_problem_set_piece_quantity(problem, broken.piece_index, ordered.quantity + 1));
    printf("a %s breaks\n", broken.id);

    check(edgecut_options_new(&options));
    check(edgecut_options_set_restart(options, plan, 1 /* plates already cut */));
    check(edgecut_solve(problem, options, &new_plan));
    show("planned again", new_plan);

    edgecut_plan_free(new_plan);
    edgecut_plan_free(plan);
    edgecut_options_free(options);
    edgecut_problem_free(problem);
    return 0;
}
