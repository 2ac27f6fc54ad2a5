#include "alcohol2012/charts.hpp"

#include "alcohol2012/closed_forms.hpp"
#include "social_epidemic/chart.hpp"

namespace reprove::alcohol2012 {

void draw_charts(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);
  social_epidemic::draw_noise_chart(check, {.sigma1 = in.sigma1,
                                            .sigma2 = in.sigma2,
                                            .h = in.h,
                                            .system = from_model(in).system(),
                                            .criterion = paper,
                                            .noise_is_small = noise_is_small(paper),
                                            .theorem = "Theorem 4.3",
                                            .corollary_on_S = "Corollary 4.7",
                                            .corollary_on_R = "Corollary 4.8",
                                            .examples = {{"Example 4.4", in.sigma1, in.sigma2},
                                                         {"Example 4.5", 0.0075_x, 0.0077_x}}});
}

}  // namespace reprove::alcohol2012
