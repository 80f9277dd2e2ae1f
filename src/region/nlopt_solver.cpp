#include "region/bracket.hpp"
#include "region/dense_form.hpp"

namespace tandemcap {

void solve_with_nlopt(const Problem& problem, Bracket& bracket) {
  DenseForm form(problem, 1);
  SmoothProgram program = form.empty_program();
  program.fill = [&](const Eigen::VectorXd& point, SmoothProgram::Evaluation& at) {
    form.move_to(point);
    for (Eigen::Index r = 0; r < at.values.size(); ++r) form.fill_row(problem.rows[r], r, at);
    at.values.array() += point[0];
    at.jacobian.col(0).setOnes();
    at.objective = point[0];
    at.gradient[0] = 1;
  };

  // A restart throws away SLSQP's Hessian estimate, which is what usually stalls it.
  constexpr int most_runs = 4;
  Eigen::VectorXd point = form.start();
  for (int run = 0; run < most_runs && bracket.gap() > 1e-10; ++run) {
    point[0] -= program.evaluate(point).values.maxCoeff();
    point = run_slsqp(program, point, 100 + 10 * problem.nodes);
    const Eigen::VectorXd multipliers = recover_multipliers(program, point);
    form.move_to(point);
    const std::vector<double> duty_factors = form.duty_factors();
    bracket.offer_duty_factors(duty_factors);
    bracket.offer_multipliers({multipliers.data(), problem.rows.size()}, duty_factors);
  }
}

}  // namespace tandemcap
