program model
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use small
  use in_logs
  use from_data
  use fixed
  use cut
  use modes
  implicit none
  double precision :: of_cut(2), of_modes(2)

  call cut_rates(2d0, 250d0, of_cut)
  call modes_rates(1.5d0, 1.4d0, 2d0, 4d0, 0.3d0, of_modes)
  print '(es25.17e3)', small_node(1), in_logs_integrate(log_squared), &
    from_data_average_kernel(1d0), from_data_kernel(0.5d0, 0.5d0), &
    fixed_rate, fixed_first_size_rate, fixed_kernel(2d0, 0.5d0), &
    cut_rate(2d0, 1000d0), cut_mass_rate([2d0], 300d0), of_cut(1), cut_kernel(3d0, 1d0, 250d0), &
    cut_slope_min + cut_t_max, &
    modes_rate(1.5d0, 1.4d0, 2d0, 4d0, 0.3d0), modes_volume_rate(1.5d0, 1.4d0, 2d0, 4d0, 0.3d0), &
    of_modes(2), modes_kernel(1d0, 2d0, 0.3d0), &
    merge(1d0, 0d0, modes_order > 0 .and. modes_error < 1d-4 .and. cut_table_error < 1d-9 &
      .and. ieee_is_nan(modes_rate(9d0, 1.4d0, 2d0, 4d0, 0.3d0)))

contains

  double precision function log_squared(x)
    double precision, intent(in) :: x
    log_squared = log(x)**2
  end function log_squared

end program model
