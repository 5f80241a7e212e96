#include <stdio.h>

#include "free_molecule_kernel.h"
#include "gauss_laguerre64.h"
#include "rain_graupel.h"

double rain_mass(void);

static double times(double x, double y) { return x * y * y; }

int main(void) {
  double rates[3];
  rain_graupel_rates(2000, 1000, rates);
  printf("%.17g\n%.17g\n", rates[0], rain_mass());
  printf("%.17g\n%.17g\n%.17g\n", FREE_MOLECULE_KERNEL_PREFACTOR, gauss_laguerre64_nodes[0], gauss_laguerre64_node(0));
  printf("%.17g\n%.17g\n", gauss_laguerre64_integrate(sin), gauss_laguerre64_integrate2d(times));
  rain_graupel_rates(NAN, 1000, rates);
  return !(isnan(rates[2]) && isnan(gauss_laguerre64_node(-1)) && isnan(gauss_laguerre64_node(64)));
}
