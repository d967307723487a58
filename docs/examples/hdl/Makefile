# make icarus, make verilator or make systemc. PREFIX is where ht1621sim is installed.
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
HDL = $(PREFIX)/share/ht1621/hdl
LINK = -LDFLAGS "-L$(abspath $(LIBDIR)) -Wl,-rpath,$(abspath $(LIBDIR)) -lht1621_hdl"

.PHONY: icarus verilator systemc

icarus:
	iverilog -o bench.vvp bench.v host.v $(HDL)/ht1621_model_vpi.v
	vvp -M $(LIBDIR)/ht1621 -m ht1621 bench.vvp

verilator:
	verilator --binary --Mdir obj_verilator bench.v host.v $(HDL)/ht1621_model_dpi.sv $(LINK)
	obj_verilator/Vbench

systemc:
	verilator --sc --exe --build --Mdir obj_systemc host.v bench.cpp -CFLAGS -I$(abspath $(PREFIX))/include $(LINK)
	obj_systemc/Vhost
