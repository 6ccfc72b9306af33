# The frame code and the protocol's numbers serve both ends of the wire.
wire_sources = files('fw-frame.c')
wire_lib = static_library('wire', wire_sources, include_directories: src_inc)
wire = declare_dependency(link_with: wire_lib, include_directories: src_inc)

# The portable core. Whatever links it supplies the board of fw-board.h.
firmware_sources = files('fw-analog.c', 'fw-bus.c', 'fw-jig.c', 'fw-power.c')
