// The compiler is the judge of this file, which is never run.
import { at, type Lens, type Optional, prism, type Prism } from '../../src/optics';
import { hasType } from '../gen/support';

interface Node {
  name: string;
  when: Date;
  left: Node;
  right: Node;
  parent?: Node | null;
  children: readonly Node[];
  pair: [number, Node];
  byName: Record<string, Node>;
  byId: Record<number, string>;
}
const path = at<Node>();
const numeric = prism<string, number>(Number, String);

hasType<Lens<Node, string>>()(path('left.right.left.right.left.right.left.right.left.right.left.right.name'));
hasType<Lens<Node, Node | null | undefined>>()(path('parent'));
hasType<Optional<Node, string>>()(path('parent.left.name'));
hasType<Optional<Node, Date>>()(path('children.12.when'));
hasType<Lens<Node, string>>()(path('pair.1.name'));
hasType<Lens<Node, Node | undefined>>()(path('byName.ada'));
hasType<Optional<Node, string>>()(path('byName.ada.name'));
hasType<Lens<Node, string | undefined>>()(path('byId.7'));
hasType<Lens<Node, string>>()(path('left').compose(path('name')));
hasType<Optional<Node, string>>()(path('left').compose(path('parent.name')));
hasType<Optional<Node, number>>()(path('name').compose(numeric));
hasType<Prism<string, number>>()(numeric.compose(prism<number, number>(Math.abs, Math.abs)));

// @ts-expect-error The name is misspelt.
path('left.nme');
// @ts-expect-error A path ends at a string.
path('name.length');
// @ts-expect-error A path ends at a date.
path('when.getTime');
// @ts-expect-error An array takes an index.
path('children.length');
// @ts-expect-error An index is not negative.
path('children.-1');
// @ts-expect-error The tuple has two elements.
path('pair.2');
// @ts-expect-error No path reaches a prototype.
path('byName.__proto__');
// @ts-expect-error The part is a string.
path('left.name').set(1);
// @ts-expect-error The optics don't meet.
path('name').compose(path('name'));
