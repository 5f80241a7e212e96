module consumer {
  exports it.avgkernel;
}
