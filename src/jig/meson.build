jig_lib = static_library('jig',
  'lg-backlight.c', 'lg-contrast.c', 'lg-display.c', 'lg-flash.c', 'lg-hd44780.c', 'lg-jig.c',
  'lg-optics.c', 'lg-pattern.c', 'lg-script.c', 'lg-self-test.c', 'lg-serial.c', 'lg-traffic.c',
  'lg-uc1698u.c', 'lg-unit-test.c',
  dependencies: [criteria, wire, libserialport],
)
jig = declare_dependency(link_with: jig_lib, dependencies: [criteria, wire])
