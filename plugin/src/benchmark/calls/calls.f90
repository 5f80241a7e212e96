! Times each generated call against its peer. The argument is the step along the path.
program calls
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use own_fuchs
  use own_mode
  use own_modes
  use own_snow
  use peer_fuchs
  use peer_mode
  use peer_modes
  use peer_snow
  implicit none

  integer, parameter :: points = 4096, rounds = 101
  character(13), parameter :: names(4) = [character(13) :: 'two modes', 'one mode', 'nine outputs', 'three axes']
  real(dp), parameter :: low(10) = [3d-9, 3d-8, 1.2d0, 1.2d0, 2d2, 1d4, 1d3, 1d-28, 749d0, 1d3]
  real(dp), parameter :: high(10) = [2d-7, 3d-6, 2.2d0, 2.2d0, 32d1, 11d4, 26d2, 1d-14, 749d2, 1d5]
  real(dp), save :: path(10, points), results(9, points)
  real(dp), volatile :: total
  real(dp) :: step, ours, theirs
  character(32) :: argument
  integer :: n, k

  call get_command_argument(1, argument)
  read (argument, *) step
  do n = 1, points
    path(:, n) = low * (high / low)**(0.5_dp + 0.49_dp * sin((n - 1) * step * sqrt([(real(k, dp), k = 1, 10)])))
  end do
  do k = 1, 4
    ours = huge(ours)
    theirs = huge(theirs)
    do n = 1, rounds
      ours = min(ours, nanoseconds(k))
      theirs = min(theirs, nanoseconds(-k))
    end do
    print '(2x, a, 2(f8.1, " ns"), f6.2)', names(k), ours, theirs, ours / theirs
  end do

contains

  ! A negative case is the peer's.
  function nanoseconds(which)
    integer, intent(in) :: which
    real(dp) :: nanoseconds
    integer(int64) :: start, finish, rate
    integer :: i

    call system_clock(start, rate)
    do i = 1, points
      associate (x => path(:, i), out => results(:, i))
        select case (which)
        case (1); call own_modes_rates(x(1), x(2), x(3), x(4), x(5), x(6), x(7), out)
        case (-1); call peer_modes_rates(x(1), x(2), x(3), x(4), x(5), x(6), x(7), out)
        case (2); out(1) = own_mode_rate(x(1), x(3), x(5), x(6), x(7))
        case (-2); out(1) = peer_mode_rate(x(1), x(3), x(5), x(6), x(7))
        case (3); call own_snow_rates(x(9), x(10), out)
        case (-3); call peer_snow_rates(x(9), x(10), out)
        case (4); out(1) = own_fuchs_average_kernel(x(8), x(5), x(6))
        case (-4); out(1) = peer_fuchs_average_kernel(x(8), x(5), x(6))
        end select
      end associate
    end do
    call system_clock(finish)
    total = sum(results)
    nanoseconds = 1.0e9_dp * (finish - start) / rate / points
  end function nanoseconds

end program calls
