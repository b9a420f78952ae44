// The payload of a deep tree, against what a server spends on receiving it.
import { plainToInstance, Transform, Type } from 'class-transformer';
import { IsArray, IsInt, IsString, ValidateNested, validateSync } from 'class-validator';
import { deepEqual, equal } from 'node:assert/strict';
import { Fixture } from '../../../dist';
import { compare } from '../measure';

const LEVELS = 9;

class Tree {
  @Transform(({ value }) => String(value).trim()) @IsString() name: string;
  @IsInt() weight: number;
  @IsArray() @ValidateNested({ each: true }) @Type(() => Tree) children: Tree[];
}

const sizeOf = ({ children }: Tree): number => children.reduce((sum, child) => sum + sizeOf(child), 1);

const fixture = new Fixture({ maxRecursion: LEVELS - 1, collectionSizeRange: [2, 2] });
const payload = fixture.createPayload(Tree);
const received = plainToInstance(Tree, payload);
deepEqual(validateSync(received), []);
equal(sizeOf(received), 2 ** LEVELS - 1);

const RECEIVING = '`plainToInstance` and `validateSync`';
const contenders = {
  [RECEIVING]: () => validateSync(plainToInstance(Tree, payload)),
  '`createPayload`': () => fixture.createPayload(Tree),
};
compare(`A tree of ${LEVELS} levels and ${sizeOf(received)} objects`, contenders, [RECEIVING], 1);
