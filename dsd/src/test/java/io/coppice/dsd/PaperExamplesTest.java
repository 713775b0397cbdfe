package io.coppice.dsd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Expressions;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variable z is on top throughout. Examples 5.4, 5.5 and 5.9 are given only by figures. */
class PaperExamplesTest {
    private static final String G = "(a ? b : c)";
    private static final String H = "(d ? e : f)";
    private static final String J = "(g ? h : i)";

    private final BddManager manager = Functions.manager(0);

    @BeforeEach
    void declareVariables() {
        "zabcdefghi".chars().forEach(name -> manager.declare(Character.toString(name)));
    }

    @AfterEach
    void closeManager() {
        manager.close();
    }

    private Bdd parse(String expression) {
        return Expressions.parse(manager, expression);
    }

    private Signal assertTree(String formula, String expression) {
        Bdd function = parse(expression);
        Decomposition decomposition = Decomposition.of(function);
        assertEquals(formula, decomposition.root(0).formula());
        Functions.assertRecomposes(List.of(function), decomposition);
        return decomposition.root(0);
    }

    @Test
    void example51CofactorsOfTheSameKindsGiveAnOrOrAPrime() {
        assertTree("(z & prime(d, e, f)) | prime(a, b, c)", "z ? " + G + " | " + H + " : " + G);
        assertTree("prime(z, prime(a, b, c) | prime(d, e, f), prime(g, h, i))", "z ? " + G + " | " + H + " : " + J);
    }

    @Test
    void examples52And53KeepTheKernelOfBothCofactors() {
        Signal root = assertTree("prime(prime(z, a, e), b, c, d)", "a & z & b | e & !z & b | (c & b ^ d)");
        assertEquals(parse("z & b | (c & b ^ d)"), root.block().kernel());
        assertTree("((prime(z, a, e) | c) & b) ^ d", "(a & z & b | e & !z & b | c & b) ^ d");
    }

    @Test
    void example56CutsBothTrees() {
        assertTree("prime(z, a | b, c, d, e)", "z ? (a | b | c) & e : (a | b) & d");
    }

    /** The paper's top variable g is z here. */
    @Test
    void example57ReplacesOneInputOfAMajority() {
        String inner = "(z ? (f ? h : i) : i)";
        Signal root = assertTree(
                "prime(prime(z & f, h, i), a ^ b, (c & d) | e)",
                inner + " ? (a ^ b) | (c & d | e) : (a ^ b) & (c & d | e)");
        assertEquals(parse("z & a | z & c | a & c"), root.block().kernel());
    }

    @Test
    void example58FindsTheActualThatGivesTheOtherCofactor() {
        Signal root = assertTree("prime(z | a, b, c, d)", "z ? c & d : (a ? c & d : b | c)");
        assertEquals(parse("z ? c & d : b | c"), root.block().kernel());
    }

    @Test
    void example510MergesCommonTerms() {
        assertTree(
                "prime(z, a & b, c, d, e | f, g, h)",
                "z ? (a & b ? e | f | g : h ^ c) : (a & b & c ? d | e | f : g ^ h)");
    }

    @Test
    void privateTermsOfOneBlockAreMerged() {
        assertTree("prime(z, a | b, c, d)", "z ? c & d : a | b | c");
        assertTree("prime(z, a ^ b, c, d)", "z ? c & d : a ^ b ^ c");
    }

    @ParameterizedTest(name = "case {0}")
    @CsvSource(delimiter = ';', textBlock = """
            1.a, Equation 5.3;   (z ? a : b) ? c : d;       prime(prime(z, a, b), c, d)
            1.a, Equation 5.4;   (z ? !a : b) ? c : d;      prime(prime(z, a, b), c, d)
            1.b OR;              z ? a | c : b | c;         prime(z, a, b) | c
            1.b AND;             z ? a & !c : b & !c;       prime(z, a, b) & !c
            1.b XOR;             z ? a ^ c : !b ^ c;        !(prime(z, a, b) ^ c)
            2.a, zG;             z & a ? c : d;             prime(z & a, c, d)
            2.a, z' + G;         !z | a ? c : d;            prime(z & !a, c, d)
            2.a, z'G;            !z & a ? c : d;            prime(!z & a, c, d)
            2.a, z + G;          z | a ? c : d;             prime(z | a, c, d)
            2.b OR with k = 2;   z ? a | b | c : c;         (z & (a | b)) | c
            2.b AND;             z ? c & d : a & c & d;     (z | a) & c & d
            2.b XOR;             z ? a ^ c : c;             (z & a) ^ c
            2.b XOR with one;    z ? a ^ c : !c;            !((z & !a) ^ c)
            3.a;                 z ^ a & b ? c : d;         prime(z ^ (a & b), c, d)
            3.b OR;              z ? !a | c : a | c;        (z ^ a) | c
            3.b AND;             z ? !a & c : a & c;        (z ^ a) & c
            4.a, F1 = 1;         z ? 1 : a | b;             z | a | b
            4.a, F0 = 1;         z ? a : 1;                 !z | a
            4.a, F0 = 0;         z ? a & b : 0;             z & a & b
            4.a, F1 = 0;         z ? 0 : a;                 !z & a
            4.b;                 z ? !(a ^ b) : a ^ b;      z ^ a ^ b
            4.c;                 z ? a | b : a & b;         prime(z, a, b)
            """)
    void everyCase(String name, String expression, String formula) {
        assertTree(formula, expression);
    }
}
