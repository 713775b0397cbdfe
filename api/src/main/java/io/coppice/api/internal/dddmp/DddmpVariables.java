package io.coppice.api.internal.dddmp;

import static io.coppice.api.internal.dddmp.DddmpWords.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Works out the order and the names of a DDDMP file's variables from the lists in its header. */
final class DddmpVariables {
    private static final int MAX_VARIABLES = 1 << 21;
    private static final String ALL_NAMES = ".varnames";
    private static final String SUPPORT_NAMES = ".suppvarnames";
    private static final String ORDERED_NAMES = ".orderedvarnames";

    private final DddmpHeader header;
    private final DddmpFile file;

    private DddmpVariables(DddmpHeader header, DddmpFile file) {
        this.header = header;
        this.file = file;
    }

    /** Sets the file's order and names, and returns the variables of the support from the top down. */
    static int[] read(DddmpHeader header, DddmpFile file) throws IOException {
        return new DddmpVariables(header, file).read();
    }

    private int[] read() throws IOException {
        int declared = header.number(".nvars", MAX_VARIABLES + 1, -1);
        int bound = declared < 0 ? MAX_VARIABLES : declared;
        int supportSize = header.number(".nsuppvars", bound + 1, Math.max(0, declared));
        int[] ids = header.distinctNumbers(
                ".ids", bound, IntStream.range(0, supportSize).toArray());
        int count = declared >= 0 ? declared : Arrays.stream(ids).max().orElse(-1) + 1;
        file.names = new String[count];
        boolean supportIsNamed = nameByIds(ids);
        if (header.values(".ids").isEmpty() && supportSize > 0 && supportSize < count && !listsSupportNames(count)) {
            throw header.error(".nsuppvars", "without .ids it is unknown which variables the nodes test");
        }
        int[] levels = header.distinctNumbers(".permids", count, new int[0]);
        levels = levels.length > 0 ? levels : impliedLevels(ids);
        if (levels.length != ids.length || (header.has(".nsuppvars") && ids.length != supportSize)) {
            throw header.error(".ids", ".nsuppvars, .ids and .permids differ in their counts");
        }
        file.order = new int[count];
        Arrays.fill(file.order, -1);
        for (int i = 0; i < ids.length; i++) {
            file.order[levels[i]] = ids[i];
        }
        int[] supportByRank = Arrays.stream(file.order).filter(id -> id >= 0).toArray();
        placeUnused(ids);
        nameByLevels(supportIsNamed || ids.length == 0);
        markStandIns();
        return supportByRank;
    }

    private boolean listsSupportNames(int count) {
        int all = header.values(ALL_NAMES).size();
        return !header.values(SUPPORT_NAMES).isEmpty() || (all > 0 && all < count);
    }

    /** Version 3.0 lists all variables in {@code .varnames}, and 1.0 the support. Returns whether there is such a list. */
    private boolean nameByIds(int[] ids) throws IOException {
        int count = file.names.length;
        boolean listsAll = header.values(ALL_NAMES).size() == count && !(header.isVersionOne() && ids.length == count);
        give(ALL_NAMES, listsAll ? IntStream.range(0, count).toArray() : ids);
        give(SUPPORT_NAMES, ids);
        return !header.values(ALL_NAMES).isEmpty()
                || !header.values(SUPPORT_NAMES).isEmpty();
    }

    /** Gives the names of a list, if there is one, to some variables. */
    private void give(String key, int[] variables) throws IOException {
        List<String> names = header.names(key);
        if (!names.isEmpty() && names.size() != variables.length) {
            throw header.error(key, key + " lists " + names.size() + " names for " + variables.length + " ids");
        }
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            String earlier = file.names[variables[i]];
            if (!taken.add(name)) {
                throw header.error(key, "two variables are named " + quote(name));
            }
            if (earlier != null && !earlier.equals(name)) {
                throw header.error(
                        key, "variable " + variables[i] + " is named both " + quote(earlier) + " and " + quote(name));
            }
            file.names[variables[i]] = name;
        }
    }

    /** Without {@code .permids}, the ordered names tell the levels if they can, and otherwise the ids do. */
    private int[] impliedLevels(int[] ids) throws IOException {
        List<String> ordered = header.names(ORDERED_NAMES);
        if (ordered.isEmpty() || ids.length == 0 || file.names[ids[0]] == null) {
            return ids;
        }
        Map<String, Integer> levelOf = new HashMap<>();
        ordered.forEach(name -> levelOf.put(name, levelOf.size()));
        int[] levels = Arrays.stream(ids)
                .map(id -> levelOf.getOrDefault(file.names[id], -1))
                .toArray();
        if (levelOf.size() != ordered.size()
                || Arrays.stream(levels).anyMatch(at -> at < 0 || at >= file.names.length)) {
            throw header.error(ORDERED_NAMES, "there is no .permids, and .orderedvarnames does not give the order");
        }
        return levels;
    }

    private void placeUnused(int[] ids) throws IOException {
        BitSet support = new BitSet();
        Arrays.stream(ids).forEach(support::set);
        int count = file.order.length;
        int[] ascending =
                IntStream.range(0, count).filter(id -> !support.get(id)).toArray();
        int[] unused = header.distinctNumbers(DddmpFile.UNUSED_IDS, count, ascending);
        if (unused.length != ascending.length || Arrays.stream(unused).anyMatch(support::get)) {
            throw header.error(DddmpFile.UNUSED_IDS, "the unused ids are not those that .ids leaves out");
        }
        for (int level = 0, next = 0; level < count; level++) {
            if (file.order[level] < 0) {
                file.order[level] = unused[next++];
            }
        }
    }

    /**
     * CUDD matches by the support's names, and has files whose ordered list disagrees with them. So that list need not be
     * exact where it names only variables that no node tests.
     */
    private void nameByLevels(boolean onlyUnused) throws IOException {
        if (!onlyUnused) {
            give(ORDERED_NAMES, file.order);
            return;
        }
        Set<String> taken = DddmpFile.presentNames(file.names);
        Iterator<String> rest =
                header.names(ORDERED_NAMES).stream().filter(taken::add).toList().iterator();
        for (int variable : file.order) {
            if (file.names[variable] == null && rest.hasNext()) {
                file.names[variable] = rest.next();
            }
        }
    }

    private void markStandIns() throws IOException {
        BitSet named = new BitSet();
        Arrays.stream(header.distinctNumbers(DddmpFile.NAMED_IDS, file.names.length, new int[0]))
                .forEach(named::set);
        for (int variable = 0; variable < file.names.length; variable++) {
            file.standIns.set(
                    variable, DddmpFile.readsAsStandIn(file.names[variable], variable) && !named.get(variable));
        }
    }
}
