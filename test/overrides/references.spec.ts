import { Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
import { getModelForClass, prop, type Ref } from '@typegoose/typegoose';
import { expect } from 'chai';
import mongoose, { Types } from 'mongoose';
import { errorOf, seeded, withTypes } from '../readers/declared/support';

const { ObjectId } = mongoose.Schema.Types;

@Schema()
export class Club {
  @Prop({ required: true }) name: string;
}

@Schema()
export class Player {
  @Prop({ type: ObjectId, ref: 'Club', required: true }) club: Club | Types.ObjectId;
  @Prop({ type: [{ type: ObjectId, ref: 'Club' }] }) former: (Club | Types.ObjectId)[];
  @Prop({ type: ObjectId }) licence: Types.ObjectId;
}

export class League {
  @prop({ required: true }) name: string;
}

export class Team {
  @prop({ ref: () => League, required: true }) league: Ref<League>;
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

  it("does so for typegoose's Ref", async () => {
    const model = getModelForClass(Team, { existingMongoose: new mongoose.Mongoose() });
    const team = seeded().build(Team).with('league.name', 'x').create();

    expect(team.league).to.be.instanceOf(mongoose.Document).and.include({ name: 'x' });
    await new model(team).validate();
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

describe('a path into a reference, without declared types', () => {
  it('makes the class that ref gives or names', () => {
    class Match {
      @prop({ ref: () => League }) league: Ref<League>;
    }
    @Schema()
    class Fan {
      @Prop({ type: [{ type: ObjectId, ref: 'Club' }] }) clubs: (Club | Types.ObjectId)[];
    }
    const { league } = seeded().build(Match).with('league.name', 'x').create();
    expect(league).to.be.instanceOf(League).and.include({ name: 'x' });
    const { clubs } = seeded().build(Fan).with('clubs.0.name', 'x').create();
    expect(clubs[0]).to.be.instanceOf(Club).and.include({ name: 'x' });
  });
});
