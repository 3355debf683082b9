/* A host as it was written for 1.0, built against the header beside it: host panels.job.json panels.plan.json
 * Every later library must run it. Never edit it to make it pass. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "edgecut.h"

#define CHECK(condition) \
    ((condition) ? (void)0 : (printf("line %d: %s (%s)\n", __LINE__, #condition, edgecut_last_error()), exit(1)))
#define OK(call) CHECK((call) == EDGECUT_OK)
/* Declares `name.it` with a fence behind it, reads it, and checks that a struct that has since grown stayed inside. */
#define READ(type, name, function, ...)                                   \
    struct { type it; int64_t fence; } name = {.it.struct_size = sizeof(type), .fence = 0x5AFE}; \
    OK(function(__VA_ARGS__, &name.it));                                  \
    CHECK(name.fence == 0x5AFE && name.it.struct_size == sizeof(type))

static char text[1 << 16];

static size_t load(const char *path) {
    FILE *file = fopen(path, "rb");
    CHECK(file);
    size_t size = fread(text, 1, sizeof text, file);
    CHECK(!fclose(file));
    return size;
}

static void read_everything(const edgecut_problem *problem, const edgecut_plan *plan) {
    READ(edgecut_problem_info, info, edgecut_problem_describe, problem);
    CHECK(info.it.unit == EDGECUT_UNIT_MM && info.it.stock_count == 2 && info.it.piece_count == 5);
    READ(edgecut_stock, stock, edgecut_problem_stock, problem, 0);
    CHECK(stock.it.quantity == EDGECUT_UNLIMITED && stock.it.cost == 58.5 && !strcmp(stock.it.material, "oak 19"));
    READ(edgecut_piece, piece, edgecut_problem_piece, problem, 1);
    CHECK(piece.it.width == 724 && piece.it.quantity == 3 && !strcmp(piece.it.id, "front-1") && !piece.it.rack);
    READ(edgecut_summary, summary, edgecut_plan_summary, plan);
    CHECK(summary.it.status == EDGECUT_PLAN_PARTIAL && summary.it.stopped == EDGECUT_STOP_EFFORT);
    CHECK(summary.it.score == 176.75 && summary.it.sheets == 4 && summary.it.cycles == 3 && summary.it.cuts == 27);
    CHECK(summary.it.waste_area == 2154060 && summary.it.seconds == 0.25 && summary.it.banding_count == 2);
    READ(edgecut_pattern, pattern, edgecut_plan_pattern, plan, 1);
    CHECK(pattern.it.count == 3 && pattern.it.cut_count == 9 && pattern.it.remnant_count == 1);
    READ(edgecut_cut, cut, edgecut_plan_cut, plan, 1, 6);
    CHECK(cut.it.direction == EDGECUT_DIRECTION_HORIZONTAL && cut.it.stage == 2 && cut.it.y == 754.4);
    READ(edgecut_placed_piece, placed, edgecut_plan_piece, plan, 1, 1);
    CHECK(placed.it.y == 574.4 && placed.it.width == 720 && placed.it.finished_width == 724);
    CHECK(placed.it.piece_index == 1);
    READ(edgecut_remnant, remnant, edgecut_plan_remnant, plan, 1, 0);
    CHECK(remnant.it.x == 734.4 && remnant.it.height == 2050);
    READ(edgecut_panel, panel, edgecut_plan_panel, plan, 1, 0);
    CHECK(panel.it.kind == EDGECUT_PANEL_SPLIT && panel.it.item == 4 && panel.it.subtree_size == 11);
    READ(edgecut_unplaced, unplaced, edgecut_plan_unplaced, plan, 0);
    CHECK(unplaced.it.reason == EDGECUT_UNPLACED_TOO_LARGE && !strcmp(unplaced.it.id, "worktop"));
    READ(edgecut_stock_use, use, edgecut_plan_stock_use, plan, 1);
    CHECK(use.it.sheets == 1 && use.it.stock_index == 1);
    READ(edgecut_banding, band, edgecut_plan_banding, plan, 1);
    CHECK(band.it.length == 4344 && !strcmp(band.it.name, "paper"));
}

static int32_t EDGECUT_CALL note_sheets(const edgecut_progress *progress, void *sheets) {
    CHECK(progress->struct_size >= sizeof *progress);
    *(int64_t *)sheets = progress->sheets;
    return 0;
}

static void solve(void) {
    edgecut_problem *problem;
    edgecut_options *options;
    edgecut_plan *plan;
    edgecut_buffer *drawing;
    const char *svg;
    int64_t sheets = 0;
    OK(edgecut_problem_new(&problem));
    OK(edgecut_problem_set_kerf(problem, 4));
    OK(edgecut_problem_add_stock(problem, "oak", 2800, 2070, EDGECUT_UNLIMITED, NULL));
    OK(edgecut_problem_add_piece(problem, "side", 720, 560, 8, NULL));
    CHECK(edgecut_problem_add_piece(problem, "top", 0, 560, 1, NULL) == EDGECUT_INVALID_INPUT);
    OK(edgecut_options_new(&options));
    OK(edgecut_options_set_progress(options, note_sheets, &sheets));
    OK(edgecut_solve(problem, options, &plan));
    READ(edgecut_summary, summary, edgecut_plan_summary, plan);
    CHECK(summary.it.status == EDGECUT_PLAN_OPTIMAL && summary.it.sheets == 1 && sheets == 1);
    OK(edgecut_plan_export(plan, EDGECUT_FORMAT_SVG, &drawing));
    OK(edgecut_buffer_data(drawing, &svg, NULL));
    CHECK(strstr(svg, "<svg"));
    OK(edgecut_buffer_free(drawing));
    OK(edgecut_options_free(options));
    OK(edgecut_problem_free(problem));
    OK(edgecut_plan_free(plan));
    CHECK(edgecut_plan_free(plan) == EDGECUT_INVALID_HANDLE);
}

static void read_rules(void) {
    edgecut_problem *problem;
    OK(edgecut_problem_new(&problem));
    OK(edgecut_problem_add_stock(problem, "float", 6000, 3210, 1, NULL));
    OK(edgecut_problem_add_stock_defect(problem, 0, 5, 6, 7, 8));
    OK(edgecut_problem_set_strip_limit(problem, 2, 100, EDGECUT_UNLIMITED));
    READ(edgecut_defect, defect, edgecut_problem_stock_defect, problem, 0, 0);
    CHECK(defect.it.x == 5 && defect.it.height == 8);
    READ(edgecut_rules, rules, edgecut_problem_rules, problem);
    CHECK(rules.it.max_stages == EDGECUT_UNLIMITED && rules.it.cut_through_defects && rules.it.strip_limit_count == 1);
    READ(edgecut_strip_limit, limit, edgecut_problem_strip_limit, problem, 0);
    CHECK(limit.it.stage == 2 && limit.it.min_width == 100 && limit.it.max_width == EDGECUT_UNLIMITED);
    OK(edgecut_problem_free(problem));
}

static void yield(void) {
    edgecut_problem *problem;
    edgecut_estimate *estimate;
    OK(edgecut_problem_new(&problem));
    OK(edgecut_problem_add_stock(problem, "sheet", 60, 50, EDGECUT_UNLIMITED, NULL));
    OK(edgecut_problem_add_piece(problem, "card", 30, 20, 100, NULL));
    OK(edgecut_solve_yield(problem, NULL, &estimate));
    READ(edgecut_estimate_info, info, edgecut_estimate_describe, estimate);
    READ(edgecut_stock_yield, best, edgecut_estimate_yield, estimate, info.it.cheapest);
    CHECK(best.it.grain == EDGECUT_GRAIN_MIXED && best.it.per_sheet == 5 && best.it.sheets == 20);
    OK(edgecut_estimate_free(estimate));
    OK(edgecut_problem_free(problem));
}

static void cover(void) {
    edgecut_cover_options *options;
    edgecut_covering *covering;
    OK(edgecut_cover_options_new(&options));
    OK(edgecut_cover_options_set_max_pieces(options, 4));
    OK(edgecut_solve_cover(107, 13, 10, options, &covering));
    READ(edgecut_covering_info, info, edgecut_covering_describe, covering);
    READ(edgecut_recipe, recipe, edgecut_covering_recipe, covering, info.it.chosen);
    CHECK(recipe.it.piece_count == 4 && !strcmp(recipe.it.exact_loss, "107/3"));
    READ(edgecut_roll_piece, piece, edgecut_covering_piece, covering, info.it.chosen, 3);
    READ(edgecut_roll_cut, cut, edgecut_covering_cut, covering, info.it.chosen, 0);
    CHECK(piece.it.roll_width == 107 && cut.it.length == 10);
    OK(edgecut_covering_free(covering));
    OK(edgecut_cover_options_free(options));
}

static void cut_a_block(void) {
    edgecut_block *block;
    edgecut_block_plan *plan;
    OK(edgecut_block_new(21, 10, 5, 1, &block));
    OK(edgecut_block_add_piece(block, "mat", 10, 10, 5, EDGECUT_TURNING_FIXED, NULL));
    OK(edgecut_solve_block(block, NULL, &plan));
    READ(edgecut_block_summary, summary, edgecut_block_plan_summary, plan);
    READ(edgecut_block_piece, piece, edgecut_block_plan_piece, plan, 1);
    READ(edgecut_block_cut, cut, edgecut_block_plan_cut, plan, 0);
    CHECK(summary.it.value == 1000 && piece.it.x == 11 && cut.it.axis == EDGECUT_AXIS_X && cut.it.position == 10);
    OK(edgecut_block_plan_free(plan));
    OK(edgecut_block_free(block));
}

int main(int argc, char **argv) {
    edgecut_problem *problem;
    edgecut_plan *plan;
    CHECK(argc == 3 && edgecut_version_number() >= EDGECUT_VERSION_NUMBER && edgecut_version_number() < 2000000);
    OK(edgecut_problem_from_json(text, load(argv[1]), &problem));
    OK(edgecut_plan_from_json(problem, text, load(argv[2]), &plan));
    OK(edgecut_verify(problem, plan));
    read_everything(problem, plan);
    OK(edgecut_plan_free(plan));
    OK(edgecut_problem_free(problem));
    solve();
    read_rules();
    yield();
    cover();
    cut_a_block();
    return 0;
}
