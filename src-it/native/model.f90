program model
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use rain_graupel
  use free_molecule_kernel
  use gauss_laguerre64
  implicit none
  real(dp) :: rates(3)

  call rain_graupel_rates(2000.0_dp, 1000.0_dp, rates)
  print '(es25.17e3)', rates(1), sum(rain_graupel_rain_mass_rate([2000.0_dp, 2000.0_dp], 1000.0_dp)) / 2
  print '(es25.17e3)', free_molecule_kernel_prefactor, gauss_laguerre64_nodes(1), gauss_laguerre64_node(1)
  print '(es25.17e3)', gauss_laguerre64_integrate(sine), gauss_laguerre64_integrate2d(times)
  call rain_graupel_rates(gauss_laguerre64_node(0), 1000.0_dp, rates)
  if (.not. all(ieee_is_nan([rates, gauss_laguerre64_node(0), gauss_laguerre64_node(65)]))) error stop

contains

  real(dp) function sine(x)
    real(dp), intent(in) :: x
    sine = sin(x)
  end function sine

  real(dp) function times(x, y)
    real(dp), intent(in) :: x, y
    times = x * y * y
  end function times

end program model
