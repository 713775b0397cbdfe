package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.internal.format.Text;
import java.util.Set;

/** What the Verilog reader and writer agree on: identifiers, keywords, and the mark of the implicit clock. */
final class VerilogWords {
    /** Stands before the declaration of an input that is no part of the netlist, but only clocks its latches. */
    static final String CLOCK_MARK = "/* implicit clock */";

    /** The keywords of IEEE 1364-2005, and those of SystemVerilog that open a declaration or a process. */
    private static final Set<String> KEYWORDS = Set.copyOf(Text.words("""
            always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default
            defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive
            endspecify endtable endtask event for force forever fork function generate genvar highz0 highz1 if ifnone
            incdir include initial inout input instance integer join large liblist library localparam macromodule
            medium module nand negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge
            primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg
            release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify specparam
            strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg
            unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor xor
            always_comb always_ff always_latch logic
            """));

    /** The other keywords of IEEE 1800-2017, and two that Icarus Verilog adds. A name may be one of them. */
    private static final Set<String> SYSTEM_VERILOG_KEYWORDS = Set.copyOf(Text.words("""
            accept_on alias assert assume before bind bins binsof bit break byte chandle checker class clocking const
            constraint context continue cover covergroup coverpoint cross dist do endchecker endclass endclocking
            endgroup endinterface endpackage endprogram endproperty endsequence enum eventually expect export extends
            extern final first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import
            inside int interconnect interface intersect join_any join_none let local longint matches modport nettype
            new nexttime null package packed priority program property protected pure rand randc randcase
            randsequence ref reject_on restrict return s_always s_eventually s_nexttime s_until s_until_with sequence
            shortint shortreal soft solve static string strong struct super sync_accept_on sync_reject_on tagged this
            throughout timeprecision timeunit type typedef union unique unique0 until until_with untyped var virtual
            void wait_order weak wildcard with within
            bool wreal
            """));

    private VerilogWords() {}

    /** Returns whether a name has to be escaped for readers of Verilog or of SystemVerilog. */
    static boolean isReserved(String word) {
        return isKeyword(word) || SYSTEM_VERILOG_KEYWORDS.contains(word);
    }

    static boolean isKeyword(String word) {
        // Keywords start with two small letters, so generated names such as n123 need no look-up.
        return word.length() > 1 && word.charAt(0) >= 'a' && word.charAt(1) >= 'a' && KEYWORDS.contains(word);
    }

    static boolean startsName(int c) {
        return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    static boolean continuesName(int c) {
        return startsName(c) || Text.isDigit(c) || c == '$';
    }
}
