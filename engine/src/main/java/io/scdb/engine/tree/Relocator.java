package io.scdb.engine.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies the nodes that lie near the file's end, so that the next checkpoint writes them lower. */
public final class Relocator {
  private final Pager pager;
  private final PageChanges changes;
  private final int firstToMove;

  public Relocator(PageChanges changes, int firstToMove) {
    this.pager = changes.pager();
    this.changes = changes;
    this.firstToMove = firstToMove;
  }

  /** Returns a tree with the same entries. All its nodes must have been written. */
  public Tree relocate(Tree tree) {
    PageRef root = tree.root();
    return root == null
        ? tree
        : new Tree(tree.id(), relocate(tree, root), tree.size(), tree.hasSpills());
  }

  private PageRef relocate(Tree tree, PageRef ref) {
    Node node = pager.load(ref, tree.id());
    boolean move = ref.address >= firstToMove;
    for (int page : node.pages) {
      move |= page >= firstToMove;
    }
    PageRef[] children = node.children.clone();
    for (int i = 0; i < children.length; i++) {
      if (node.level > 1 || tree.hasSpills() || children[i].address >= firstToMove) {
        children[i] = relocate(tree, children[i]);
      }
    }
    @Nullable PageRef[] spills = node.spills.clone();
    for (int i = 0; i < spills.length; i++) {
      PageRef spill = spills[i];
      spills[i] = spill == null ? null : relocate(tree, spill);
    }
    if (!move && Arrays.equals(children, node.children) && Arrays.equals(spills, node.spills)) {
      return ref;
    }
    changes.retire(node);
    return changes.derive(node, children, spills, node.patches);
  }
}
