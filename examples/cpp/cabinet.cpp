#include <iostream>
#include "edgecut.hpp"

int main() try {
    edgecut::Problem problem;
    problem.set_kerf(4.4).set_max_stages(3);
    problem.add_stock("oak", 2800, 2070, edgecut::unlimited).set_trim(10).set_cost(58);
    problem.add_piece("side", 720, 560, 8).set_rotate(false);
    problem.add_piece("shelf", 564, 520, 12).set_label("Shelf, 600 unit");

    edgecut::Options options;
    options.set_progress([](const edgecut::Progress &progress) {
        return progress.seconds < 5 ? edgecut::Search::go_on : edgecut::Search::stop;
    });
    const edgecut::Plan plan = edgecut::solve(problem, options);

    std::cout << plan.summary().sheets << " sheets, cost " << plan.summary().cost << '\n';
    for (const auto &pattern : plan.patterns()) {
        std::cout << pattern.count << " x " << pattern.stock_id << '\n';
        for (const auto &cut : pattern.cuts()) {
            if (cut.direction == edgecut::Direction::vertical) std::cout << "  cut at x = " << cut.x << '\n';
            else std::cout << "  cut at y = " << cut.y << '\n';
        }
        for (const auto &piece : pattern.pieces())
            std::cout << "  " << piece.id << " at " << piece.x << ", " << piece.y << '\n';
    }
    return plan.summary().status == edgecut::PlanStatus::partial;
} catch (const edgecut::Error &error) {
    std::cerr << "edgecut: " << error.what() << '\n';
    return 1;
}
