#include "obesity2014/charts.hpp"

#include "obesity2014/from_model.hpp"
#include "social_epidemic/chart.hpp"

namespace reprove::obesity2014 {

void draw_charts(Check& check) {
  const Inputs in = parameters(check);
  const ClosedForms paper = closed_forms(in);
  const Inputs example_3_3 = with_deltas(in, 0.0003992_x, 0.0002661_x);
  social_epidemic::draw_noise_chart(
      check, {.sigma1 = in.sigma1,
              .sigma2 = in.sigma2,
              .h = in.h,
              .system = from_model(in).system(),
              .criterion = paper,
              .noise_is_small = noise_is_small(paper),
              .theorem = "Theorem 3.1",
              .corollary_on_S = "Corollary 3.1",
              .corollary_on_R = "Corollary 3.2",
              .examples = {{"Examples 3.2, 3.4", in.sigma1, in.sigma2},
                           {"Example 3.3", example_3_3.sigma1, example_3_3.sigma2}}});
}

}  // namespace reprove::obesity2014
