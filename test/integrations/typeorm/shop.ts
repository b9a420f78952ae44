// A dozen related entities, with column types that every database has.
import { IsEmail, IsInt, Length, Max, Min } from 'class-validator';
import {
  Check,
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  Index,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
  RelationId,
  Unique,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';

abstract class Tracked {
  @PrimaryGeneratedColumn() id: number;
  @CreateDateColumn() createdAt: Date;
  @UpdateDateColumn() updatedAt: Date;
  @DeleteDateColumn() deletedAt?: Date;
  @VersionColumn() version: number;
}

export class Address {
  @Column({ length: 20 }) street: string;
  @Column({ length: 5 }) zip: string;
}

@Entity()
export class Tenant {
  @PrimaryGeneratedColumn('uuid') id: string;
  @Column({ length: 12, unique: true }) name: string;
  @OneToMany(() => User, (user) => user.tenant) users: User[];
}

@Entity()
export class Country {
  @PrimaryGeneratedColumn() id: number;
  @Column({ length: 3, unique: true }) code: string;
}

@Entity()
export class Profile {
  @PrimaryGeneratedColumn() id: number;
  @Column('simple-json') preferences: Record<string, unknown>;
  @OneToOne(() => User, (user) => user.profile) user: Relation<User>;
}

@Entity()
@Unique(['tenant', 'handle'])
export class User extends Tracked {
  @Column({ length: 40, unique: true }) @IsEmail() email: string;
  @Column({ length: 10 }) @Length(3, 30) handle: string;
  @Column(() => Address) address: Address;
  @Column() tenantId: string;
  @ManyToOne(() => Tenant, (tenant) => tenant.users) tenant: Tenant;
  @OneToOne(() => Profile, (profile) => profile.user, { cascade: true }) @JoinColumn() profile: Profile;
  @OneToOne(() => Settings, (settings) => settings.user) settings: Relation<Settings>;
  @Column({ type: 'int', nullable: true }) managerId: number | null;
  @ManyToOne(() => User, (user) => user.reports) manager: User | null;
  @OneToMany(() => User, (user) => user.manager) reports: User[];
  @OneToMany(() => Post, (post) => post.author) posts: Post[];
  @RelationId((user: User) => user.posts) postIds: number[];
}

/** Its primary key is its foreign key. */
@Entity()
export class Settings {
  @PrimaryColumn() userId: number;
  @OneToOne(() => User, (user) => user.settings) @JoinColumn() user: User;
  @Column({ default: false }) dark: boolean;
}

@Entity()
export class Tag {
  @PrimaryColumn({ length: 16 }) name: string;
  @ManyToMany(() => Post, (post) => post.tags) posts: Post[];
}

export enum Status {
  Draft = 'draft',
  Live = 'live',
}

@Entity()
export class Post extends Tracked {
  @Column({ length: 30 }) title: string;
  @Column('simple-enum', { enum: Status }) status: Status;
  @Column({ type: 'text', nullable: true }) summary: string | null;
  @Column({ name: 'written_by' }) authorId: number;
  @ManyToOne(() => User, (user) => user.posts, { cascade: true })
  @JoinColumn({ name: 'written_by' })
  author: User;
  @ManyToMany(() => Tag, (tag) => tag.posts) @JoinTable({ name: 'post_tags' }) tags: Tag[];
  @RelationId((post: Post) => post.tags) tagNames: string[];
  @OneToMany(() => Comment, (comment) => comment.post, { cascade: true }) comments: Comment[];
}

@Entity()
export class Comment {
  @PrimaryGeneratedColumn() id: number;
  @Column('text') text: string;
  @ManyToOne(() => Post, (post) => post.comments, { nullable: false }) post: Post;
  @RelationId((comment: Comment) => comment.post) postId: number;
}

@Entity()
@Check('price > 0')
export class Product {
  @PrimaryGeneratedColumn() id: number;
  @Index({ unique: true }) @Column({ length: 8 }) sku: string;
  @Column('numeric', { precision: 6, scale: 2 }) price: string;
  @Column('simple-array') labels: string[];
}

@Entity()
export class Order {
  @PrimaryGeneratedColumn('uuid') id: string;
  @ManyToOne(() => User, { nullable: false }) buyer: User;
  @Column({ length: 3 }) countryCode: string;
  @ManyToOne(() => Country)
  @JoinColumn({ name: 'countryCode', referencedColumnName: 'code' })
  country: Country;
  @OneToMany(() => Line, (line) => line.order) lines: Line[];
}

@Entity()
export class Line {
  @PrimaryColumn() orderId: string;
  @PrimaryColumn('smallint') position: number;
  @ManyToOne(() => Order, (order) => order.lines) order: Order;
  @ManyToOne(() => Product, { nullable: false }) product: Product;
  @Column('smallint') @IsInt() @Min(1) @Max(100_000) quantity: number;
}

@Entity()
export class Refund {
  @PrimaryGeneratedColumn() id: number;
  @Column() orderId: string;
  @Column('smallint') position: number;
  @ManyToOne(() => Line)
  @JoinColumn([
    { name: 'orderId', referencedColumnName: 'orderId' },
    { name: 'position', referencedColumnName: 'position' },
  ])
  line: Line;
  @ManyToOne(() => Order) order: Order;
}

export const SHOP = [
  Tenant,
  Country,
  Profile,
  User,
  Settings,
  Tag,
  Post,
  Comment,
  Product,
  Order,
  Line,
  Refund,
];
