/* Prints the plan of a JSON job at a fixed effort and seed: plan JOB.json THREADS */
#include <stdio.h>
#include <stdlib.h>
#include "edgecut.h"

int main(int argc, char **argv) {
    static char job[1 << 20];
    edgecut_options *options;
    edgecut_buffer *plan;
    const char *text;
    size_t size;
    FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;

    if (!file) return fputs("usage: plan JOB.json THREADS\n", stderr), 2;
    size = fread(job, 1, sizeof job, file);
    if (edgecut_options_new(&options) || edgecut_options_set_effort(options, 0.2) ||
        edgecut_options_set_seed(options, 0x123456789) || edgecut_options_set_threads(options, atoi(argv[2])) ||
        edgecut_solve_json(job, size, options, &plan) || edgecut_buffer_data(plan, &text, NULL))
        return fprintf(stderr, "%s: %s\n", argv[1], edgecut_last_error()), 1;
    return fputs(text, stdout) < 0;
}
