/* Many threads at once, shared handles, cancel and free during a solve, and calls from inside the callback. */
#include "host.h"

enum { THREADS = 16 };

static edgecut_problem *problem;
static edgecut_options *options;
static edgecut_plan *plan;

static void solve_shared_problem(void *unused) {
    edgecut_plan *mine = solved(problem, options);
    edgecut_placed_piece piece = EDGECUT_PLACED_PIECE_INIT;
    edgecut_panel panel = EDGECUT_PANEL_INIT;
    edgecut_buffer *drawing;
    (void)unused;
    CHECK(fingerprint(mine, SIZE_MAX) == fingerprint(plan, SIZE_MAX));
    for (size_t pattern = 0; pattern < summary_of(plan).pattern_count; pattern++) {
        OK(edgecut_plan_piece(plan, pattern, 0, &piece));
        CHECK(piece.id[0] == 'p' && (size_t)atoi(piece.id + 1) == piece.piece_index);
        OK(edgecut_plan_panel(plan, pattern, 0, &panel));
    }
    OK(edgecut_verify(problem, plan));
    OK(edgecut_plan_export(plan, EDGECUT_FORMAT_SVG, &drawing));
    OK(edgecut_buffer_free(drawing));
    OK(edgecut_plan_free(mine));
}

/* Each thread must see its own message, and a plan for the problem as it was at some moment. */
static void change_shared_problem(void *number) {
    for (int i = 0; i < 5; i++) {
        char id[32];
        snprintf(id, sizeof id, "t%d-%d", *(int *)number, i);
        OK(edgecut_problem_add_piece(problem, id, 50, 40, 1, NULL));
        REFUSED(edgecut_problem_add_piece(problem, id, 50, 40, 1, NULL), EDGECUT_INVALID_INPUT, id);
        edgecut_plan *mine = solved(problem, options);
        CHECK(summary_of(mine).status != EDGECUT_PLAN_PARTIAL && summary_of(mine).pieces >= 5 + i);
        OK(edgecut_plan_free(mine));
    }
}

static void free_shared_plan(void *freed) {
    *(int *)freed = edgecut_plan_free(plan) == EDGECUT_OK;
}

static void on_all_threads(void (*run)(void *), int *numbers) {
    thread threads[THREADS];
    for (int i = 0; i < THREADS; i++) numbers[i] = i, start(&threads[i], run, &numbers[i], 0);
    for (int i = 0; i < THREADS; i++) join(&threads[i]);
}

static void sixteen_threads(void) {
    edgecut_problem_info info = EDGECUT_PROBLEM_INFO_INIT;
    int numbers[THREADS], freed = 0;
    problem = hard_problem(20);
    options = options_with_effort(0.002);
    OK(edgecut_options_set_threads(options, 1));
    plan = solved(problem, options);
    OK(edgecut_options_set_threads(options, 3));
    on_all_threads(solve_shared_problem, numbers);
    on_all_threads(free_shared_plan, numbers);
    for (int i = 0; i < THREADS; i++) freed += numbers[i];
    CHECK(freed == 1);
    OK(edgecut_problem_free(problem));

    problem = problem_from(SMALL_JOB);
    on_all_threads(change_shared_problem, numbers);
    OK(edgecut_problem_describe(problem, &info));
    CHECK(info.piece_count == 1 + 5 * THREADS);
    OK(edgecut_problem_free(problem));
    OK(edgecut_options_free(options));
}

static edgecut_cancel_token *token;

static void free_everything_and_cancel(void *unused) {
    (void)unused;
    OK(edgecut_problem_free(problem));
    OK(edgecut_options_free(options));
    OK(edgecut_cancel_token_cancel(token));
    OK(edgecut_cancel_token_free(token));
}

/* The callback only picks the moment, so that the other thread is sure to act during the solve. */
static int32_t EDGECUT_CALL interfere(const edgecut_progress *progress, void *done) {
    if (progress->has_score && !(*(int *)done)++) run_on_thread(free_everything_and_cancel, NULL, 0);
    return 0;
}

static void cancel_and_free_during_a_solve(void) {
    int done = 0;
    problem = hard_problem(60);
    options = options_with_effort(1e5);
    OK(edgecut_cancel_token_new(&token));
    OK(edgecut_options_set_cancel_token(options, token));
    OK(edgecut_options_set_progress(options, interfere, &done));
    plan = solved(problem, options);
    CHECK(done && summary_of(plan).stopped == EDGECUT_STOP_CANCELLED && summary_of(plan).pieces > 0);
    edgecut_problem *same = hard_problem(60);
    OK(edgecut_verify(same, plan));
    OK(edgecut_plan_free(plan));
    OK(edgecut_problem_free(same));
}

static _Thread_local int is_caller;

static int32_t EDGECUT_CALL call_back_in(const edgecut_progress *progress, void *calls) {
    edgecut_buffer *answer;
    CHECK(is_caller && progress->struct_size == sizeof *progress);
    if (!progress->has_score) return 0;
    ++*(int *)calls;
    OK(edgecut_problem_set_piece_quantity(problem, 0, 1000));
    OK(edgecut_options_set_progress(options, NULL, NULL));
    OK(edgecut_solve_json(SMALL_JOB, strlen(SMALL_JOB), options, &answer));
    OK(edgecut_buffer_free(answer));
    free(json_of(problem));
    return 1;
}

static void calls_from_the_callback(void) {
    int calls = 0;
    is_caller = 1;
    problem = hard_problem(60);
    options = options_with_effort(1e5);
    OK(edgecut_options_set_progress(options, call_back_in, &calls));
    plan = solved(problem, options);
    CHECK(calls >= 1 && summary_of(plan).stopped == EDGECUT_STOP_CANCELLED);
    CHECK(summary_of(plan).pieces + summary_of(plan).unplaced_pieces == 120);
    OK(edgecut_plan_free(plan));
    OK(edgecut_options_free(options));
    OK(edgecut_problem_free(problem));
}

static void read_the_error_elsewhere(void *unused) {
    (void)unused;
    CHECK(!*edgecut_last_error());
    CHECK(strstr(edgecut_last_error_of(problem), "kerf"));
}

static void errors_across_threads(void) {
    problem = problem_from(SMALL_JOB);
    CHECK(!*edgecut_last_error_of(problem));
    REFUSED(edgecut_problem_set_kerf(problem, -3), EDGECUT_INVALID_INPUT, "-3");
    OK(edgecut_problem_set_kerf(problem, 3));
    run_on_thread(read_the_error_elsewhere, NULL, 0);
    CHECK(strstr(edgecut_last_error(), "kerf"));
    OK(edgecut_problem_free(problem));
    CHECK(strstr(edgecut_last_error_of(problem), "freed"));
}

int main(void) {
    errors_across_threads();
    sixteen_threads();
    cancel_and_free_during_a_solve();
    calls_from_the_callback();
    return 0;
}
