#include "rain_graupel.h"
#include "rain_graupel.h"

double rain_mass(void) { return rain_graupel_rain_mass_rate(2000, 1000); }
