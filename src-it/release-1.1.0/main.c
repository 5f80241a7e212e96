#include <stdio.h>

#include "cut.h"
#include "fixed.h"
#include "from_data.h"
#include "in_logs.h"
#include "modes.h"
#include "small.h"

static double log_squared(double x) { return log(x) * log(x); }

static void show(double value) { printf("%.17g\n", value); }

int main(void) {
  double of_cut[2], of_modes[2];
  cut_rates(2, 250, of_cut);
  modes_rates(1.5, 1.4, 2, 4, 0.3, of_modes);
  show(small_node(0));
  show(in_logs_integrate(log_squared));
  show(from_data_average_kernel(1));
  show(from_data_kernel(0.5, 0.5));
  show(FIXED_RATE);
  show(FIXED_FIRST_SIZE_RATE);
  show(fixed_kernel(2, 0.5));
  show(cut_rate(2, 1000));
  show(cut_mass_rate(2, 300));
  show(of_cut[0]);
  show(cut_kernel(3, 1, 250));
  show(CUT_SLOPE_MIN + CUT_T_MAX);
  show(modes_rate(1.5, 1.4, 2, 4, 0.3));
  show(modes_volume_rate(1.5, 1.4, 2, 4, 0.3));
  show(of_modes[1]);
  show(modes_kernel(1, 2, 0.3));
  show(MODES_ORDER > 0 && MODES_ERROR < 1e-4 && CUT_TABLE_ERROR < 1e-9 && isnan(modes_rate(9, 1.4, 2, 4, 0.3)));
  return 0;
}
