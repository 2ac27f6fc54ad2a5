// Figures 1–17, computed from the model, each with what the paper says that it shows.
#include "relapse2017/pictures.hpp"

using namespace reprove;
using namespace reprove::relapse2017;

int main(int argc, char** argv) {
  return run(argc, argv, {"relapse2017", "figures"}, [](Check& check) {
    using enum RestPoint::Type;
    using enum Outcome;
    const Parameters p = parameters(check);
    const Parameters social = social_only(p);
    const Case low{with_beta_for(social, 0.3_x), "ε = 0, R₀ = 0.3"};
    const Case at_fold{with_beta_for(social, fold(social).R0), "ε = 0, R₀ = R₀*"};
    const Case between{with_beta_for(social, 0.8_x), "ε = 0, R₀ = 0.8"};
    const Case at_one{with_beta_for(social, 1), "ε = 0, R₀ = 1"};
    const Case high{with_beta_for(social, 1.2_x), "ε = 0, R₀ = 1.2"};
    const Case both{p, "ε > 0"};

    draw_flow_diagram(check, "fig1", p);
    draw_bifurcation(check, "fig2", social);
    draw_nullclines(check, "fig3", p);
    draw_trapping_region(check, "fig4", p);

    draw_portrait(check, "fig5", low, {stable}, disease_free);
    draw_portrait(check, "fig6", at_fold, {stable, non_hyperbolic});
    draw_portrait(check, "fig7", between, {stable, unstable, stable}, either);
    draw_portrait(check, "fig8", at_one, {non_hyperbolic, stable});
    draw_portrait(check, "fig9", high, {unstable, stable}, endemic);

    draw_solution(check, "fig10", low, {10'000, 30'000}, 400, disease_free);
    draw_solution(check, "fig11", at_fold, {20'000, 8'000}, 5000, endemic);
    draw_solution(check, "fig12", between, {30'000, 12'000}, 600, endemic);
    draw_solution(check, "fig13", at_one, {18'000, 2'500}, 500, endemic);
    draw_solution(check, "fig14", high, {100'000, 80'000}, 300, endemic);

    draw_portrait(check, "fig15", both, {stable}, endemic);
    draw_solution(check, "fig16", both, {100'000, 50'000}, 300, endemic);
    draw_hysteresis(check, "fig17", social);
  });
}
