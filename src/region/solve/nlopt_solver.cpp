#include "region/solve/bracket.hpp"
#include "region/solve/dense_form.hpp"

namespace tandemcap {

void solve_with_nlopt(const Inequalities& inequalities, Bracket& bracket) {
  DenseForm dense(inequalities, 1);
  const ConvexForm& form = dense.form();
  SmoothProgram program = dense.empty_program();
  program.fill = [&](const Eigen::VectorXd& point, SmoothProgram::Evaluation& at) {
    dense.move_to(point);
    dense.fill(at);
    for (Eigen::Index r = 0; r < at.values.size(); ++r)
      at.jacobian(r, 0) = form.is_budget(form.constraints()[r].owner) ? 0 : 1;
    at.values += point[0] * at.jacobian.col(0);
    at.objective = point[0];
    at.gradient[0] = 1;
  };

  // A restart throws away SLSQP's Hessian estimate, which is what usually stalls it.
  constexpr int most_runs = 4;
  Eigen::VectorXd point = dense.start();
  for (int run = 0; run < most_runs && bracket.gap() > 1e-10; ++run) {
    const double worst = dense.settle(point);
    point[0] = -worst;
    point = run_slsqp(program, point, 100 + 10 * form.size());
    const Eigen::VectorXd multipliers = recover_multipliers(program, point);
    dense.move_to(point);
    const std::vector<double> duty_factors = form.duty_factors();
    bracket.offer_duty_factors(duty_factors);
    bracket.offer_weights(form.term_weights(multipliers.array()), duty_factors, Solver::nlopt);
  }
}

}  // namespace tandemcap
