import { Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
import { expect } from 'chai';
import mongoose, { Types } from 'mongoose';
import { errorOf, seeded, withTypes } from '../readers/declared/support';

const { ObjectId } = mongoose.Schema.Types;

@Schema()
class Club {
  @Prop({ required: true }) name: string;
}

@Schema()
class Player {
  @Prop({ type: ObjectId, ref: 'Club', required: true }) club: Club | Types.ObjectId;
  @Prop({ type: [{ type: ObjectId, ref: 'Club' }] }) former: (Club | Types.ObjectId)[];
  @Prop({ type: ObjectId }) licence: Types.ObjectId;
}

describe('a path into a reference', () => {
  withTypes();

  it('makes the document in the place of its id', async () => {
    const model = new mongoose.Mongoose().model('Player', SchemaFactory.createForClass(Player));
    const player = seeded().build(Player).with('club.name', 'x').with('former.0.name', 'y').create();
    expect(player.club).to.be.instanceOf(Club).and.include({ name: 'x' });
    expect(player.former[0]).to.be.instanceOf(Club).and.include({ name: 'y' });
    await new model(player).validate();
    expect(seeded().create(Player).club).to.be.instanceOf(Types.ObjectId);
  });

  it('does so in the copy of a frozen object', () => {
    const fixture = seeded();
    const frozen = fixture.freeze(Player);
    expect(
      fixture
        .build(Player)
        .with({ club: { name: 'x' } })
        .create().club,
    ).to.be.instanceOf(Club);
    expect(frozen.club).to.be.instanceOf(Types.ObjectId);
  });

  it('throws where the type has only the id', () => {
    const error = errorOf(() =>
      seeded()
        .build(Player)
        .with('licence.name' as string, 'x')
        .create(),
    );
    expect(error).to.include({ code: 'UNKNOWN_PROPERTY', path: 'Player.licence.name' });
  });
});
