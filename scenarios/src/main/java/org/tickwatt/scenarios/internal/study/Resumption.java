package org.tickwatt.scenarios.internal.study;

import java.nio.file.Path;
import java.util.Optional;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Precedent;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.settings.InputException;

/** Decides whether a study may go on from the cases in its folder, which an earlier version may have left. */
record Resumption(Path folder, Outline outline, Precedent precedent) {
    /** Refuses a changed study, and otherwise returns what to warn of. */
    Optional<String> check(Manifest today) {
        Manifest stored = Json.read(folder.resolve(Folders.STUDY), Manifest.class);
        Report.requireFormat(stored.format(), folder.resolve(Folders.STUDY));
        if (!today.kind().equals(stored.kind())
                || !today.keys().equals(stored.keys())
                || (stored.plan() != null && !stored.plan().equals(today.plan()))) {
            throw changed();
        }
        boolean sameText = today.fingerprint().equals(stored.fingerprint());
        Optional<Path> changedInput = precedent.changedInput();
        Corrections corrections = new Corrections();
        String chain = outline.origin();
        for (Path path : Folders.caseFiles(folder)) {
            CaseFile file = CaseFile.read(path).orElse(null);
            if (file == null) {
                continue;
            }
            if (!sameText && !isUnchanged(file, changedInput.isPresent())) {
                throw changed();
            }
            corrections.add(file);
            // Without a plan in the manifest, only this shows that a finished sweep had fewer cases.
            chain = Outline.chain(chain, file.values(), file.scenario());
            if (chain.equals(stored.fingerprint()) && outline.size().orElse(0) > file.index() + 1) {
                throw changed();
            }
        }
        changedInput.ifPresent(file -> {
            throw Folders.occupied(folder, "holds cases that were run before " + Places.name(file) + " changed");
        });
        return corrections.warning();
    }

    /** A stored scenario that is refused now says nothing if a changed file, which is named instead, may be why. */
    private boolean isUnchanged(CaseFile stored, boolean inputChanged) {
        Optional<Case> twin = outline.counterpart().apply(stored);
        if (twin.isEmpty() || !twin.get().labels().equals(stored.values())) {
            return false;
        }
        if (stored.scenario().isEmpty()) {
            return true;
        }
        Optional<String> today = text(twin.get());
        if (today.equals(Optional.of(stored.scenario()))) {
            return true;
        }
        Optional<String> reread = precedent.reread(stored.scenario());
        return reread.isEmpty()
                ? today.isEmpty() || inputChanged
                : today.isPresent() && precedent.agree(reread.get(), today.get());
    }

    private static Optional<String> text(Case wanted) {
        try {
            return Optional.of(wanted.model().text());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private InputException changed() {
        return Folders.occupied(folder, "holds the cases of a study whose scenario has changed since");
    }
}
