# Workbooks need zlib and expat, and are read if both link. XLSX=no leaves them out.
ifndef XLSX
XLSX := $(shell echo 'int main(void) { return !zlibVersion() + !XML_ExpatVersion(); }' | \
    $(CC) $(CPPFLAGS) $(LDFLAGS) -include zlib.h -include expat.h -x c - -lz -lexpat \
    -o /dev/null 2>/dev/null && echo yes || echo no)
endif

ifeq ($(XLSX),yes)
FEATURES += -DVAX_WITH_XLSX
FEATURE_LIBS += -lz -lexpat
endif
