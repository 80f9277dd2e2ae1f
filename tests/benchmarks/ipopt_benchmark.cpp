// The outer bound of one-way:M as a general solver sees it. With x_i = log f_i for the M - 1
// senders, maximise y = log t subject to
//
//     y - x_i - log(1 - exp x_(i+1)) - log(1 - exp x_(i+2)) <= 0.
//
// Ipopt gets the exact sparse Jacobian and Hessian, and starts near the optimum.

#include <benchmark/benchmark.h>

#include <IpIpoptApplication.hpp>
#include <IpTNLP.hpp>
#include <algorithm>
#include <cmath>

#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {
namespace {

using Ipopt::Index;

class OneWayLine : public Ipopt::TNLP {
 public:
  explicit OneWayLine(int nodes) : senders_(nodes - 1) {}

  [[nodiscard]] double rate() const { return rate_; }

  bool get_nlp_info(Index& variables, Index& rows, Index& jacobian_entries, Index& hessian_entries,
                    IndexStyleEnum& style) override {
    variables = senders_ + 1;
    rows = hessian_entries = senders_;
    jacobian_entries = 4 * senders_ - 3;
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index variables, double* least, double* most, Index rows, double* row_least,
                       double* row_most) override {
    constexpr double unbounded = -2e19;
    std::fill_n(least, variables, unbounded);
    std::fill_n(most, variables, 0);
    std::fill_n(row_least, rows, unbounded);
    std::fill_n(row_most, rows, 0);
    return true;
  }

  bool get_starting_point(Index /*variables*/, bool /*wants_x*/, double* x, bool /*wants_z*/,
                          double* /*z_least*/, double* /*z_most*/, Index /*rows*/,
                          bool /*wants_multipliers*/, double* /*multipliers*/) override {
    std::fill_n(x, senders_, std::log(1.0 / 3));
    x[senders_] = std::log(0.1);
    return true;
  }

  bool eval_f(Index /*variables*/, const double* x, bool /*moved*/, double& value) override {
    value = -x[senders_];
    return true;
  }

  bool eval_grad_f(Index /*variables*/, const double* /*x*/, bool /*moved*/,
                   double* gradient) override {
    std::fill_n(gradient, senders_, 0);
    gradient[senders_] = -1;
    return true;
  }

  bool eval_g(Index /*variables*/, const double* x, bool /*moved*/, Index rows,
              double* values) override {
    for (Index i = 0; i < rows; ++i) {
      values[i] = x[senders_] - x[i];
      for (Index k = i + 1; k <= last_disturber(i); ++k) values[i] -= std::log(-std::expm1(x[k]));
    }
    return true;
  }

  bool eval_jac_g(Index /*variables*/, const double* x, bool /*moved*/, Index rows,
                  Index /*entries*/, Index* row_of, Index* column_of, double* values) override {
    for (Index i = 0; i < rows; ++i) {
      const auto put = [&](Index column, double value) {
        if (values != nullptr) {
          *values++ = value;
        } else {
          *row_of++ = i;
          *column_of++ = column;
        }
      };
      put(i, -1);
      for (Index k = i + 1; k <= last_disturber(i); ++k) put(k, values != nullptr ? odds(x[k]) : 0);
      put(senders_, 1);
    }
    return true;
  }

  bool eval_h(Index /*variables*/, const double* x, bool /*moved*/, double /*objective_factor*/,
              Index /*rows*/, const double* multipliers, bool /*reweighted*/, Index entries,
              Index* row_of, Index* column_of, double* values) override {
    for (Index k = 0; k < entries; ++k) {
      if (values == nullptr) {
        row_of[k] = column_of[k] = k;
      } else if (k == 0) {
        values[k] = 0;
      } else {
        const double weight = multipliers[k - 1] + (k > 1 ? multipliers[k - 2] : 0);
        values[k] = weight * odds(x[k]) * (1 + odds(x[k]));
      }
    }
    return true;
  }

  void finalize_solution(Ipopt::SolverReturn /*status*/, Index /*variables*/, const double* /*x*/,
                         const double* /*z_least*/, const double* /*z_most*/, Index /*rows*/,
                         const double* /*values*/, const double* /*multipliers*/, double objective,
                         const Ipopt::IpoptData* /*data*/,
                         Ipopt::IpoptCalculatedQuantities* /*quantities*/) override {
    rate_ = std::exp(-objective);
  }

 private:
  static double odds(double log_duty) { return 1 / std::expm1(-log_duty); }
  [[nodiscard]] Index last_disturber(Index row) const { return std::min(row + 2, senders_ - 1); }

  Index senders_;
  double rate_ = 0;
};

void time_ipopt(benchmark::State& state) {
  constexpr int nodes = 10'000;
  const double certified =
      solve(make_preset(Family::one_way, nodes), Scheme::outer, std::vector{1.0}).rate;
  while (state.KeepRunning()) {
    const Ipopt::SmartPtr<OneWayLine> line = new OneWayLine(nodes);
    const Ipopt::SmartPtr<Ipopt::IpoptApplication> solver = IpoptApplicationFactory();
    solver->Options()->SetIntegerValue("print_level", 0);
    solver->Options()->SetStringValue("sb", "yes");
    solver->Options()->SetNumericValue("tol", 1e-10);
    solver->Initialize();
    solver->OptimizeTNLP(Ipopt::GetRawPtr(line));
    const double error = std::abs(line->rate() / certified - 1);
    state.counters["relative_error"] = error;
    if (!(error < 1e-5)) state.SkipWithError("Ipopt found another rate");
  }
}

BENCHMARK(time_ipopt)->Name("solver/ipopt")->Unit(benchmark::kMillisecond)->Iterations(3);

}  // namespace
}  // namespace tandemcap
