/* Solves a cut list on 2800 x 2070 boards, prints a summary and writes a drawing: kitchen LIST.csv OUT.svg */
#include <stdio.h>
#include <stdlib.h>
#include "edgecut.h"

static void check(edgecut_status status) {
    if (status == EDGECUT_OK) return;
    fprintf(stderr, "edgecut: %s\n", edgecut_last_error());
    exit(1);
}

static void check_file(int worked, const char *path) {
    if (worked) return;
    perror(path);
    exit(1);
}

int main(int argc, char **argv) {
    static char list[1 << 20];
    edgecut_problem *problem;
    edgecut_list_options *list_options;
    edgecut_plan *plan;
    edgecut_buffer *warnings, *drawing;
    edgecut_summary summary = EDGECUT_SUMMARY_INIT;
    edgecut_pattern pattern = EDGECUT_PATTERN_INIT;
    edgecut_unplaced unplaced = EDGECUT_UNPLACED_INIT;
    const char *text;
    size_t size, board, i;
    FILE *file;

    if (argc != 3) return fputs("usage: kitchen LIST.csv OUT.svg\n", stderr), 2;
    check_file((file = fopen(argv[1], "rb")) != NULL, argv[1]);
    size = fread(list, 1, sizeof list, file);
    if (!feof(file)) return fprintf(stderr, "%s: not a file of less than 1 MB\n", argv[1]), 1;
    fclose(file);

    check(edgecut_problem_new(&problem));
    check(edgecut_problem_set_kerf(problem, 4));
    check(edgecut_problem_add_stock(problem, "board", 2800, 2070, EDGECUT_UNLIMITED, &board));
    check(edgecut_problem_set_stock_trim(problem, board, 10, 10, 10, 10));
    check(edgecut_list_options_new(&list_options));
    check(edgecut_list_options_set_match_stock(list_options, 1)); /* that board, in each material of the list */
    check(edgecut_problem_read_list(problem, EDGECUT_LIST_PIECES, list, size, list_options, &warnings));
    check(edgecut_buffer_data(warnings, &text, NULL));
    fputs(text, stderr);

    check(edgecut_solve(problem, NULL, &plan));
    check(edgecut_plan_summary(plan, &summary));
    printf("%ld pieces on %ld boards, %.1f%% yield, %ld cuts%s\n", (long)summary.pieces, (long)summary.sheets,
           summary.yield_percent, (long)summary.cuts, summary.status == EDGECUT_PLAN_OPTIMAL ? " (optimal)" : "");
    for (i = 0; edgecut_plan_pattern(plan, i, &pattern) == EDGECUT_OK; i++)
        printf("  %ld x %s: %ld pieces\n", (long)pattern.count, pattern.stock_id, (long)pattern.piece_count);
    for (i = 0; edgecut_plan_unplaced(plan, i, &unplaced) == EDGECUT_OK; i++)
        printf("  missing %ld x %s: %s\n", (long)unplaced.quantity, unplaced.id, unplaced.detail);

    check(edgecut_plan_export(plan, EDGECUT_FORMAT_SVG, &drawing));
    check(edgecut_buffer_data(drawing, &text, &size));
    check_file((file = fopen(argv[2], "wb")) != NULL, argv[2]);
    check_file(fwrite(text, 1, size, file) == size && fclose(file) == 0, argv[2]);
    printf("drawing: %s\n", argv[2]);

    edgecut_buffer_free(drawing);
    edgecut_buffer_free(warnings);
    edgecut_plan_free(plan);
    edgecut_list_options_free(list_options);
    edgecut_problem_free(problem);
    return summary.status == EDGECUT_PLAN_PARTIAL;
}
