// It takes a minute or two.
System.getenv('AVGKERNEL_SCHEMES') != null
